package org.saddlepath.data.readers;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;

/** The format of Excel 97 to 2003. It holds at most 65,536 rows, so it is read whole. */
record BinaryBook(HSSFWorkbook workbook) implements Workbooks.Book {
    static Workbooks.Book open(byte[] bytes) throws IOException {
        return new BinaryBook(new HSSFWorkbook(new ByteArrayInputStream(bytes), false));
    }

    @Override
    public List<String> sheets() {
        return IntStream.range(0, workbook.getNumberOfSheets())
                .mapToObj(workbook::getSheetName)
                .toList();
    }

    @Override
    public boolean isHidden(int sheet) {
        return workbook.isSheetHidden(sheet) || workbook.isSheetVeryHidden(sheet);
    }

    @Override
    public void read(int sheet, SheetCells into) {
        boolean from1904 = workbook.getInternalWorkbook().isUsing1904DateWindowing();
        for (Row cells : workbook.getSheetAt(sheet)) {
            for (var cell : cells) {
                int row = cell.getRowIndex() + 1;
                int column = cell.getColumnIndex() + 1;
                CellType type = cell.getCellType();
                switch (type == CellType.FORMULA ? cell.getCachedFormulaResultType() : type) {
                    case NUMERIC -> {
                        if (DateUtil.isCellDateFormatted(cell)) {
                            into.date(row, column, cell.getNumericCellValue(), from1904);
                        } else {
                            into.number(row, column, cell.getNumericCellValue());
                        }
                    }
                    case STRING -> into.text(row, column, cell.getStringCellValue());
                    case BOOLEAN -> into.number(row, column, cell.getBooleanCellValue() ? 1 : 0);
                    case ERROR ->
                        into.text(
                                row,
                                column,
                                FormulaError.forInt(cell.getErrorCellValue()).getString());
                    default -> {}
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }
}
