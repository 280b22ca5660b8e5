package org.saddlepath.data.readers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.saddlepath.data.readers.DelimitedTextTest.shown;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.saddlepath.api.Method;
import org.saddlepath.api.data.CalendarPeriod;
import org.saddlepath.api.data.DataReader;
import org.saddlepath.api.data.Dataset;
import org.saddlepath.api.data.Frequency;
import org.saddlepath.plugins.testkit.DataReaderContract;

class WorkbooksTest extends DataReaderContract {
    @TempDir
    Path scratch;

    @Override
    protected Method<DataReader> method() {
        return new Workbooks();
    }

    @Override
    protected void write(Dataset data, Path file) throws IOException {
        Workbook book = new XSSFWorkbook();
        Sheet sheet = book.createSheet();
        row(sheet, 0, "", data.names().get(0), data.names().get(1));
        for (int t = 0; t < data.periods(); t++) {
            long day = new CalendarPeriod(Frequency.QUARTERLY, data.dates().period(t)).lastDay();
            row(sheet, t + 1, LocalDate.ofEpochDay(day), data.get(t, 0), data.get(t, 1));
        }
        save(book, file);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void findsTheTableOrTakesASheetAndRange(boolean xml) throws IOException {
        Workbook book = xml ? new XSSFWorkbook() : new HSSFWorkbook();
        row(book.createSheet("README"), 0, "Downloaded in", 2024.0);
        Sheet down = book.createSheet("Quarterly");
        row(down, 2, "date", "a", "b");
        row(down, 3, LocalDate.of(1990, 1, 1), 1.234, "2,5");
        row(down, 4, LocalDate.of(1990, 4, 1), Double.NaN, "1.000");
        row(down, 5, LocalDate.of(1990, 7, 1), 3.0, 4.0);
        Sheet across = book.createSheet("Sheet 1");
        row(across, 0, "TIME", "1990", "", "1991", "", "1992");
        row(across, 1, "GEO (Labels)");
        row(across, 2, "Spain", 1.0, "p", ":", "", 3.0, "e");
        Path file = save(book, scratch.resolve("a.xls"));

        assertThat(read(file, Map.of())).isEqualTo("1990Q1 a[1.234, NaN, 3.0] b[2.5, 1000.0, 4.0]");
        assertThat(read(file, Map.of("sheet", 2, "range", "A3:B5"))).isEqualTo("1990Q1 a[1.234, NaN]");
        assertThat(read(file, Map.of("sheet", "sheet 1"))).isEqualTo("1990 Spain[1.0, NaN, 3.0]");
        assertThatThrownBy(() -> read(file, Map.of("sheet", "Quartely"))).hasMessageContaining("'Quarterly'");
    }

    @Test
    void countsDaysFrom1904IfTheWorkbookDoes() throws IOException {
        XSSFWorkbook book = new XSSFWorkbook();
        book.getCTWorkbook().getWorkbookPr().setDate1904(true);
        Sheet sheet = book.createSheet();
        row(sheet, 0, "date", "a");
        row(sheet, 1, LocalDate.of(1990, 1, 1), 1.0);
        row(sheet, 2, LocalDate.of(1990, 2, 1), 2.0);
        assertThat(read(save(book, scratch.resolve("a.xlsx")), Map.of())).isEqualTo("1990-01 a[1.0, 2.0]");
    }

    @Test
    void refusesAFormulaWithoutAResult() throws IOException {
        Workbook book = new XSSFWorkbook();
        Sheet sheet = book.createSheet();
        row(sheet, 0, "date", "a");
        row(sheet, 1, 1990.0, 1.0);
        row(sheet, 2, 1991.0);
        sheet.getRow(2).createCell(1).setCellFormula("B2+1");
        Path file = save(book, scratch.resolve("a.xlsx"));
        assertThatThrownBy(() -> read(file, Map.of())).hasMessageContainingAll("xlsx:3", "never calculated");
    }

    private String read(Path file, Map<String, Object> options) {
        return shown(create(bench.context(), options).read(file, List.of()));
    }

    private static void row(Sheet sheet, int index, Object... values) {
        var row = sheet.createRow(index);
        for (int j = 0; j < values.length; j++) {
            var cell = row.createCell(j);
            if (values[j] instanceof LocalDate day) {
                CellStyle style = sheet.getWorkbook().createCellStyle();
                style.setDataFormat(sheet.getWorkbook().createDataFormat().getFormat("mmm yyyy"));
                cell.setCellStyle(style);
                cell.setCellValue(day);
            } else if (!(values[j] instanceof Double number)) {
                cell.setCellValue(values[j].toString());
            } else if (number.isNaN()) {
                cell.setCellErrorValue(FormulaError.NA.getCode());
            } else {
                cell.setCellValue(number);
            }
        }
    }

    private static Path save(Workbook book, Path file) throws IOException {
        try (book;
                OutputStream output = Files.newOutputStream(file)) {
            book.write(output);
        }
        return file;
    }
}
