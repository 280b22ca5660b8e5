import org.jspecify.annotations.NullMarked;

/** Readers of delimited text, workbooks and MATLAB data. */
@NullMarked
module org.saddlepath.data.readers {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires de.siegmar.fastcsv;

    provides org.saddlepath.api.Method with
            org.saddlepath.data.readers.DelimitedText;
}
