package org.saddlepath.data.readers;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackageAccess;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.ss.usermodel.BuiltinFormats;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.util.XMLHelper;

/** The .xlsx format. POI opens the package; its parts are streamed, since a sheet may hold a million rows. */
final class XmlBook implements Workbooks.Book {
    private interface Visitor {
        void element(XMLStreamReader xml) throws XMLStreamException;
    }

    private final OPCPackage archive;
    private final PackagePart workbook;
    private final List<String> names = new ArrayList<>();
    private final List<String> relations = new ArrayList<>();
    private final List<String> strings = new ArrayList<>();
    private final BitSet hidden = new BitSet();
    private final BitSet dateStyles = new BitSet();
    private boolean from1904;
    private int row;
    private int column;

    private XmlBook(OPCPackage archive) throws IOException, OpenXML4JException {
        this.archive = archive;
        workbook = archive.getParts().stream()
                .filter(part -> part.getContentType().endsWith(".main+xml"))
                .findFirst()
                .orElseThrow(() -> new IOException("The archive holds no workbook"));
        visit(workbook, this::describeBook);
        for (PackagePart part : archive.getParts()) {
            if (part.getContentType().endsWith(".sharedStrings+xml")) {
                visit(part, xml -> {
                    if (xml.getLocalName().equals("si")) {
                        strings.add(richText(xml));
                    }
                });
            } else if (part.getContentType().endsWith(".styles+xml")) {
                readStyles(part);
            }
        }
    }

    static Workbooks.Book open(Reading reading) throws IOException {
        File file = reading.file().toFile();
        // An archive may understate its sizes, but POI stops at 100 times the packed one.
        try (ZipFile zip = new ZipFile(file, StandardCharsets.ISO_8859_1)) {
            double unpacked = zip.stream().mapToDouble(ZipEntry::getSize).sum();
            reading.limit("Unpacked, the workbook takes", (long) unpacked, Capacity.WORKBOOK_BYTES);
        }
        try {
            OPCPackage archive = OPCPackage.open(file, PackageAccess.READ);
            try {
                return new XmlBook(archive);
            } catch (IOException | OpenXML4JException | RuntimeException e) {
                archive.revert();
                throw e;
            }
        } catch (OpenXML4JException e) {
            throw new IOException(e);
        }
    }

    @Override
    public List<String> sheets() {
        return names;
    }

    @Override
    public boolean isHidden(int sheet) {
        return hidden.get(sheet);
    }

    @Override
    public void read(int sheet, SheetCells into) throws IOException {
        row = 0;
        try {
            visit(workbook.getRelatedPart(workbook.getRelationship(relations.get(sheet))), xml -> {
                String reference = attribute(xml, "r");
                if (xml.getLocalName().equals("row")) {
                    row = reference.isEmpty() ? row + 1 : Integer.parseInt(reference);
                    column = 0;
                } else if (xml.getLocalName().equals("c")) {
                    column = reference.isEmpty() ? column + 1 : SheetCells.column(reference);
                    readCell(xml, into);
                }
            });
        } catch (OpenXML4JException e) {
            throw new IOException(e);
        }
    }

    @Override
    public void close() {
        archive.revert();
    }

    private void describeBook(XMLStreamReader xml) {
        if (xml.getLocalName().equals("sheet")) {
            hidden.set(names.size(), attribute(xml, "state").matches("hidden|veryHidden"));
            names.add(attribute(xml, "name"));
            relations.add(attribute(xml, "id"));
        } else if (xml.getLocalName().equals("workbookPr")) {
            from1904 |= attribute(xml, "date1904").matches("1|true");
        }
    }

    private void readStyles(PackagePart part) throws IOException {
        Map<Integer, String> formats = new HashMap<>();
        visit(part, xml -> {
            if (xml.getLocalName().equals("numFmt")) {
                formats.put(Integer.valueOf(attribute(xml, "numFmtId")), attribute(xml, "formatCode"));
            } else if (xml.getLocalName().equals("cellXfs")) {
                int style = 0;
                while (nextWithin(xml, "cellXfs")) {
                    if (xml.getLocalName().equals("xf")) {
                        int format = Integer.parseInt("0" + attribute(xml, "numFmtId"));
                        String code = formats.getOrDefault(format, BuiltinFormats.getBuiltinFormat(format));
                        dateStyles.set(style++, DateUtil.isADateFormat(format, code));
                    }
                }
            }
        });
    }

    private void readCell(XMLStreamReader xml, SheetCells into) throws XMLStreamException {
        String type = attribute(xml, "t");
        boolean isDate = dateStyles.get(Integer.parseInt("0" + attribute(xml, "s")));
        String value = "";
        boolean formula = false;
        while (nextWithin(xml, "c")) {
            switch (xml.getLocalName()) {
                case "v" -> value = xml.getElementText().strip();
                case "is" -> value = richText(xml);
                case "f" -> formula = true;
                default -> {}
            }
        }
        if (value.isEmpty()) {
            into.text(row, column, formula && !type.equals("str") ? SheetCells.NOT_CALCULATED : "");
        } else if (type.equals("s")) {
            into.text(row, column, strings.get(Integer.parseInt(value)));
        } else if (!type.isEmpty() && !type.equals("n") && !type.equals("b")) {
            into.text(row, column, value);
        } else if (isDate) {
            into.date(row, column, Double.parseDouble(value), from1904);
        } else {
            into.number(row, column, Double.parseDouble(value));
        }
    }

    /** The runs of a text, without phonetic hints. */
    private static String richText(XMLStreamReader xml) throws XMLStreamException {
        String element = xml.getLocalName();
        StringBuilder text = new StringBuilder();
        boolean phonetic = false;
        while (nextWithin(xml, element)) {
            phonetic |= xml.getLocalName().equals("rPh");
            if (xml.getLocalName().equals("t") && !phonetic) {
                text.append(xml.getElementText());
            }
        }
        return text.toString().replace("_x000D_", "");
    }

    /** Moves to the next start tag before the end of an element. */
    private static boolean nextWithin(XMLStreamReader xml, String element) throws XMLStreamException {
        while (xml.next() != XMLStreamConstants.START_ELEMENT) {
            if (xml.isEndElement() && xml.getLocalName().equals(element)) {
                return false;
            }
        }
        return true;
    }

    private static String attribute(XMLStreamReader xml, String name) {
        String value = xml.getAttributeValue(null, name);
        return value == null ? "" : value;
    }

    /** POI's factory reads no DTD and no external entity. */
    private static void visit(PackagePart part, Visitor visitor) throws IOException {
        try (InputStream input = part.getInputStream()) {
            XMLStreamReader xml = XMLHelper.newXMLInputFactory().createXMLStreamReader(input);
            while (xml.hasNext()) {
                if (xml.next() == XMLStreamConstants.START_ELEMENT) {
                    visitor.element(xml);
                }
            }
        } catch (XMLStreamException e) {
            throw new IOException(e);
        }
    }
}
