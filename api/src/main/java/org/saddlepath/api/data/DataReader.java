package org.saddlepath.api.data;

import java.nio.file.Path;
import java.util.List;

/** Reads one format of data file. Its description lists the file endings that select it. */
public interface DataReader {
    /**
     * Reads every series that can be read, oldest first, under the file's own names. What was detected goes to the
     * monitor as a note.
     *
     * @param needed the series that will be used, or none if all will be. A fault in another series need not stop the
     *     reading, and a name that the file lacks is left for the caller to report.
     * @throws org.saddlepath.api.InputException if the file is damaged or ambiguous
     */
    Dataset read(Path file, List<String> needed);
}
