package org.pecia.editing.export;

import com.openhtmltopdf.outputdevice.helper.BaseRendererBuilder.FontStyle;
import com.openhtmltopdf.pdfboxout.PDFontSupplier;
import com.openhtmltopdf.pdfboxout.PdfRendererBuilder;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeCollection;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.fontbox.util.autodetect.FontFileFinder;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.io.RandomAccessReadBufferedFile;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.pecia.editing.Resources;
import org.pecia.editing.text.Emoji;

/**
 * The fonts that a PDF embeds: the bundled ones, and from this computer those for any other script in the text. Only
 * TrueType outlines can be embedded in part, which rules out most systems' CJK fonts.
 */
final class PdfFonts implements Closeable {
    static final String DEJAVU = "/net/sf/jasperreports/fonts/dejavu/DejaVuSans";

    private final PdfRendererBuilder builder;
    private final PDDocument pdf;
    private final Set<Integer> missing;
    private final List<String> fallbacks = new ArrayList<>();
    private final List<Closeable> opened = new ArrayList<>();

    PdfFonts(PdfRendererBuilder builder, PDDocument pdf, String text) {
        this.builder = builder;
        this.pdf = pdf;
        this.missing = text.codePoints()
                .filter(letter -> !Character.isWhitespace(letter) && Character.getType(letter) != Character.FORMAT)
                .boxed()
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Registers the fonts, and returns the CSS that uses them. */
    String choose(Consumer<String> warn) throws IOException {
        family("Text", "Condensed");
        family("Code", "Mono");
        offer(() -> new TTFParser().parse(new RandomAccessReadBuffer(Resources.bytes(DEJAVU + ".ttf"))));
        offer(() -> new TrueTypeCollection(new ByteArrayInputStream(Resources.bytes("fonts/wqy-microhei.ttc")))
                .getFontByName("WenQuanYiMicroHei"));
        offer(() -> new TTFParser().parse(new RandomAccessReadBuffer(Resources.bytes(Emoji.FONT))));
        for (URI file : missing.isEmpty() ? List.<URI>of() : new FontFileFinder().find()) {
            try {
                if (file.getPath().matches("(?i)(?!.*(bold|italic|oblique|light|black|thin)).*\\.ttf")) {
                    offer(() -> new TTFParser().parse(new RandomAccessReadBufferedFile(new File(file))));
                }
            } catch (IOException | RuntimeException e) {
                System.getLogger(PdfFonts.class.getName())
                        .log(System.Logger.Level.DEBUG, "Not a usable font: " + file, e);
            }
        }
        if (!missing.isEmpty()) {
            warn.accept("No TrueType font on this computer has "
                    + missing.stream().limit(12).map(Character::toString).collect(Collectors.joining(" "))
                    + (missing.size() > 12 ? " …" : "") + ", so the PDF shows □ there. Install one for that script.");
        }
        String rest = fallbacks.stream().map(name -> ", " + name).collect(Collectors.joining());
        return "body { font-family: Text" + rest + "; } pre, code, kbd, samp, tt, .placeholder { font-family: Code"
                + rest + "; }";
    }

    private void family(String name, String cut) {
        Map.of("", false, "-Bold", false, "-Oblique", true, "-BoldOblique", true)
                .forEach((style, slanted) -> builder.useFont(
                        () -> new ByteArrayInputStream(Resources.bytes(DEJAVU + cut + style + ".ttf")),
                        name,
                        style.contains("Bold") ? 700 : 400,
                        slanted ? FontStyle.ITALIC : FontStyle.NORMAL,
                        true));
    }

    private interface Loading {
        TrueTypeFont load() throws IOException;
    }

    /** Takes a font if it has a character that is still missing. */
    private void offer(Loading loading) throws IOException {
        if (missing.isEmpty()) {
            return;
        }
        TrueTypeFont font = loading.load();
        opened.add(font);
        CmapLookup glyphs = font.getUnicodeCmapLookup();
        if (font.getGlyph() != null && missing.stream().anyMatch(letter -> glyphs.getGlyphId(letter) > 0)) {
            font.setEnableGsub(false);
            builder.useFont(new PDFontSupplier(PDType0Font.load(pdf, font, true)), "Other" + fallbacks.size());
            fallbacks.add("Other" + fallbacks.size());
            missing.removeIf(letter -> glyphs.getGlyphId(letter) > 0);
        }
    }

    @Override
    public void close() throws IOException {
        for (Closeable font : opened) {
            font.close();
        }
    }
}
