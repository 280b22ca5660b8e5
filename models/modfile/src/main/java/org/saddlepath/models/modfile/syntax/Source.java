package org.saddlepath.models.modfile.syntax;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.saddlepath.api.InputException;
import org.saddlepath.api.Location;

/** Text whose every line remembers where the user wrote it. */
public final class Source {
    public static final int MOST_CHARACTERS = 20_000_000;
    public static final int MOST_LINES = 1_000_000;

    /** A line without its ending. */
    public record Line(String text, Location location) {}

    private final List<Line> lines;
    private final int[] starts;
    private final String text;

    public Source(List<Line> lines) {
        this.lines = List.copyOf(lines);
        starts = new int[lines.size()];
        StringBuilder joined = new StringBuilder();
        for (int i = 0; i < starts.length; i++) {
            starts[i] = joined.length();
            joined.append(lines.get(i).text()).append('\n');
        }
        text = joined.toString();
    }

    public static Source of(String text, Location location) {
        return new Source(List.of(new Line(text, location)));
    }

    /** Reads UTF-8, UTF-16 or, failing those, Windows-1252. Names are ASCII, so a wrong guess alters only comments. */
    public static List<Line> read(Path file) {
        Location whole = new Location(file.toString(), 0);
        try {
            if (Files.size(file) > MOST_CHARACTERS) {
                throw new InputException(
                        whole, "The file is larger than the limit of 20 MB. Move any data to a data file.");
            }
            List<Line> lines = new ArrayList<>();
            decode(Files.readAllBytes(file))
                    .replaceAll("[\\uFEFF\\u200B\\x1A]", "")
                    .lines()
                    .limit(MOST_LINES + 1)
                    .forEachOrdered(line -> lines.add(new Line(line, new Location(whole.source(), lines.size() + 1))));
            if (lines.size() > MOST_LINES) {
                throw new InputException(
                        whole,
                        "The file has more than " + MOST_LINES
                                + " lines, which is the limit. Move any data to a data file.");
            }
            return lines;
        } catch (IOException e) {
            throw new InputException(whole, "The file cannot be read: " + e.getMessage(), e);
        }
    }

    public String text() {
        return text;
    }

    public Location locate(int offset) {
        int found = Arrays.binarySearch(starts, offset);
        return lines.isEmpty()
                ? Location.NONE
                : lines.get(found >= 0 ? found : -found - 2).location();
    }

    private static String decode(byte[] bytes) {
        if (bytes.length >= 2) {
            if (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE || bytes[0] != 0 && bytes[1] == 0) {
                return new String(bytes, StandardCharsets.UTF_16LE);
            }
            if (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF || bytes[0] == 0 && bytes[1] != 0) {
                return new String(bytes, StandardCharsets.UTF_16BE);
            }
        }
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            return new String(bytes, Charset.forName("windows-1252"));
        }
    }
}
