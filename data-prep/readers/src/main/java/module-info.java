import org.jspecify.annotations.NullMarked;

/** Readers of delimited text, workbooks and MATLAB data. */
@NullMarked
module org.saddlepath.data.readers {
    requires static org.jspecify;
    requires org.saddlepath.api;
    requires org.saddlepath.numerics;
    requires de.siegmar.fastcsv;
    requires java.xml;
    // The command keeps POI on the class path, since scanning its jars as modules slows every start.
    requires static org.apache.poi.ooxml;
    requires static org.apache.poi.poi;
    requires us.hebi.matlab.mat.mfl.core;

    provides org.saddlepath.api.Method with
            org.saddlepath.data.readers.DelimitedText,
            org.saddlepath.data.readers.MFiles,
            org.saddlepath.data.readers.MatFiles,
            org.saddlepath.data.readers.Workbooks;
}
