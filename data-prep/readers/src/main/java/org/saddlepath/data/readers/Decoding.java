package org.saddlepath.data.readers;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Optional;

/** Bytes to text: by the option, a byte-order mark, the zeros of UTF-16, valid UTF-8, or else Windows-1252. */
final class Decoding {
    private Decoding() {}

    static String text(Reading reading) {
        byte[] bytes = reading.bytes();
        if (starts(bytes, 'P', 'K', 3, 4) || starts(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw reading.error(
                    0, "This is a workbook or an archive, not text. Unpack an archive; else set 'reader: workbook'.");
        }
        Optional<Charset> known = reading.option(Overrides.ENCODING)
                .map(name -> named(name, reading))
                .or(() -> marked(bytes));
        Charset charset = known.orElse(StandardCharsets.UTF_8);
        Optional<String> decoded = strictly(bytes, charset);
        if (decoded.isEmpty() && known.isPresent()) {
            throw reading.error(0, "The file is not valid " + charset + ". Name its character set with 'encoding'.");
        }
        if (decoded.isEmpty() && !hasStrayBytes(new String(bytes, charset), reading)) {
            charset = Charset.forName("windows-1252");
        }
        String text = decoded.isPresent() ? decoded.get() : new String(bytes, charset);
        if (text.indexOf(0) >= 0) {
            throw reading.error(0, "This is not a text file. Choose its format with 'reader', or set 'encoding'.");
        }
        if (!charset.equals(StandardCharsets.UTF_8)) {
            reading.detected("encoding " + charset);
        }
        int start = !text.isEmpty() && text.charAt(0) == 0xFEFF ? 1 : 0;
        // DOS ended a text file with Ctrl-Z.
        int end = text.length() > start && text.charAt(text.length() - 1) == 0x1A ? 1 : 0;
        return text.substring(start, text.length() - end);
    }

    /** Text in a legacy code page is seldom valid UTF-8, so a file that mostly is has merely been damaged. */
    private static boolean hasStrayBytes(String asUtf8, Reading reading) {
        long broken = asUtf8.chars().filter(letter -> letter == 0xFFFD).count();
        long sound = asUtf8.chars().filter(letter -> letter > 0x7F).count() - broken;
        if (sound <= broken) {
            return false;
        }
        reading.warn(
                (int) asUtf8.substring(0, asUtf8.indexOf(0xFFFD) + 1).lines().count(),
                "The file is read as UTF-8, though a byte here is not. If it has another character set, set 'encoding'.");
        return true;
    }

    private static Optional<Charset> marked(byte[] bytes) {
        if (starts(bytes, 0xFF, 0xFE, 0, 0)) {
            return Optional.of(Charset.forName("UTF-32LE"));
        }
        if (starts(bytes, 0xFF, 0xFE) || (bytes.length > 3 && bytes[0] != 0 && bytes[1] == 0 && bytes[3] == 0)) {
            return Optional.of(StandardCharsets.UTF_16LE);
        }
        if (starts(bytes, 0xFE, 0xFF) || (bytes.length > 3 && bytes[1] != 0 && bytes[0] == 0 && bytes[2] == 0)) {
            return Optional.of(StandardCharsets.UTF_16BE);
        }
        return Optional.empty();
    }

    private static Optional<String> strictly(byte[] bytes, Charset charset) {
        String text = new String(bytes, charset);
        if (text.indexOf(0xFFFD) >= 0) {
            try {
                charset.newDecoder().decode(ByteBuffer.wrap(bytes));
            } catch (CharacterCodingException malformed) {
                return Optional.empty();
            }
        }
        return Optional.of(text);
    }

    private static Charset named(String name, Reading reading) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException unknown) {
            throw reading.error(0, "There is no encoding '" + name + "'. Try UTF-8, UTF-16 or windows-1252.");
        }
    }

    static boolean starts(byte[] bytes, int... mark) {
        for (int i = 0; i < mark.length; i++) {
            if (i >= bytes.length || (bytes[i] & 0xFF) != mark[i]) {
                return false;
            }
        }
        return true;
    }
}
