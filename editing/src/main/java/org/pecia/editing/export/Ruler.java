package org.pecia.editing.export;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.HorizontalMetricsTable;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.pecia.editing.PeciaException;
import org.pecia.editing.Resources;

/** Measures what a table's cell holds, in multiples of the type size. */
final class Ruler {
    /** An image may shrink to this. */
    private static final double THUMBNAIL = 6;

    private static final double INDENT = 2.4;
    private static final double CODE_PADDING = 0.3;

    /** The longest word, and the longest line if none is wrapped. */
    record Extent(double word, double line) {}

    private final Paper paper;
    private final Map<Boolean, Widths> fonts = new HashMap<>();

    Ruler(Paper paper) {
        this.paper = paper;
    }

    Extent measure(Element cell) {
        Pen pen = new Pen();
        pen.write(cell, false, false);
        return new Extent(pen.longestWord, pen.longestLine);
    }

    private double advance(int letter, boolean bold) {
        return fonts.computeIfAbsent(bold, Widths::read).of(letter) * paper.letters();
    }

    /** The widths of a font's letters, in multiples of the type size. */
    private record Widths(CmapLookup glyphs, HorizontalMetricsTable metrics, int unitsPerEm) {
        static Widths read(boolean bold) {
            byte[] file = Resources.bytes(PdfFonts.DEJAVU + (bold ? "Condensed-Bold.ttf" : "Condensed.ttf"));
            try (TrueTypeFont font = new TTFParser().parse(new RandomAccessReadBuffer(file))) {
                return new Widths(font.getUnicodeCmapLookup(), font.getHorizontalMetrics(), font.getUnitsPerEm());
            } catch (IOException e) {
                throw PeciaException.cannot("read the bundled font", e);
            }
        }

        double of(int letter) {
            int glyph = letter <= Character.MAX_VALUE ? glyphs.getGlyphId(letter) : 0;
            // What DejaVu lacks is mostly CJK or an emoji.
            return glyph > 0 ? (double) metrics.getAdvanceWidth(glyph) / unitsPerEm : 1.1;
        }
    }

    private final class Pen {
        private double indent;
        private double word;
        private double line;
        private double longestWord;
        private double longestLine;

        void write(Node node, boolean bold, boolean code) {
            if (node instanceof TextNode text) {
                text.getWholeText().codePoints().forEach(letter -> letter(letter, bold, code));
            } else if (node instanceof Element element) {
                switch (element.normalName()) {
                    case "br" -> newLine();
                    case "img" -> image(element);
                    case "table" -> table(element);
                    default -> children(element, bold, code);
                }
            }
        }

        private void children(Element element, boolean bold, boolean code) {
            String tag = element.normalName();
            boolean padded = Tags.CODE.contains(tag);
            double inset = Tags.indents(element) || tag.equals("pre") ? INDENT : 0;
            if (Tags.BLOCKS.contains(tag)) {
                newLine();
            }
            indent += inset;
            add(padded ? CODE_PADDING : 0);
            for (Node child : element.childNodes()) {
                write(child, bold || Tags.BOLD.contains(tag), code || padded || element.hasClass("placeholder"));
            }
            add(padded ? CODE_PADDING : 0);
            indent -= inset;
            if (Tags.BLOCKS.contains(tag)) {
                newLine();
            }
        }

        private void letter(int letter, boolean bold, boolean code) {
            if (letter == '\n' && code) {
                newLine();
            } else if (Character.isWhitespace(letter)) {
                line += code ? paper.code() : advance(' ', bold);
                word = 0;
            } else if (Character.isIdeographic(letter) || (letter >= 0x3000 && letter < 0x3100)) {
                // A line may end after any of these.
                word = 0;
                add(advance(letter, bold));
            } else {
                add(code && letter < 0x2E80 ? paper.code() : advance(letter, bold));
            }
        }

        private void image(Element image) {
            double width = Images.Size.of(image).width();
            double full = Images.isFormula(image) ? width : Images.wanted(image, Paper.WIDTH) / paper.tableSize();
            double least = Images.isFormula(image) ? width : Math.min(full, THUMBNAIL);
            word = 0;
            line += full - least;
            add(least);
        }

        private void table(Element table) {
            Columns columns = new Columns(TableGrid.of(table), Ruler.this, paper);
            newLine();
            line = (columns.natural() - columns.least()) / paper.tableSize();
            add(columns.least() / paper.tableSize());
            newLine();
        }

        private void add(double width) {
            word += width;
            line += width;
            longestWord = Math.max(longestWord, indent + word);
            longestLine = Math.max(longestLine, indent + line);
        }

        private void newLine() {
            word = 0;
            line = 0;
        }
    }
}
