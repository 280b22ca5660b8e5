package org.saddlepath.launcher.study.settings;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;

/** Decodes a study file: UTF-8, or UTF-16 as Windows editors save it, with any line endings. */
public final class StudyText {
    static final int MOST_BYTES = 4 << 20;

    private StudyText() {}

    public static String read(Path file) {
        Location whole = new Location(file.toString(), 0);
        try {
            if (Files.size(file) > MOST_BYTES) {
                throw new InputException(whole, "A study file may hold at most 4 MB. Keep data in a file of its own.");
            }
            return decode(Files.readAllBytes(file), file.toString());
        } catch (IOException e) {
            throw new InputException(whole, "The file cannot be read. Check its permissions.", e);
        }
    }

    static String decode(byte[] bytes, String source) {
        Charset charset = charset(bytes);
        CharBuffer decoded = CharBuffer.allocate(bytes.length);
        boolean broken = charset.newDecoder()
                .decode(ByteBuffer.wrap(bytes), decoded, true)
                .isError();
        String text = decoded.flip().toString().replace("\r\n", "\n").replace('\r', '\n');
        if (broken) {
            throw new InputException(
                    new Location(source, lineAt(text, text.length())),
                    "This line is not valid " + charset + " text. Save the file as UTF-8.");
        }
        // Ctrl-Z ends files that DOS tools have copied.
        return text.replaceAll("\\A\uFEFF+|\\x1A\\z", "");
    }

    static int lineAt(String text, int offset) {
        return 1 + (int) text.chars().limit(offset).filter(c -> c == '\n').count();
    }

    /** A study starts with an ASCII character, so a zero byte gives UTF-16 away even without a byte-order mark. */
    private static Charset charset(byte[] bytes) {
        if (bytes.length < 2) {
            return StandardCharsets.UTF_8;
        }
        int first = bytes[0] & 0xFF;
        int second = bytes[1] & 0xFF;
        if (first == 0xFF && second == 0xFE || first != 0 && second == 0) {
            return StandardCharsets.UTF_16LE;
        }
        return first == 0xFE && second == 0xFF || first == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }
}
