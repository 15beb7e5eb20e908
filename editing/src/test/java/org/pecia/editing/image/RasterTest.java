package org.pecia.editing.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import org.jsoup.Jsoup;
import org.jsoup.parser.Parser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RasterTest {
    private static final String XHTML = "xmlns='http://www.w3.org/1999/xhtml'";

    /** The stored corners are red, green, blue and white, in reading order. */
    @ParameterizedTest
    @CsvSource({"1,RGBW", "2,GRWB", "3,WBGR", "4,BWRG", "5,RBGW", "6,BRWG", "7,WGBR", "8,GWRB", "9,RGBW"})
    void aPhotographIsTurnedAsItsExifTagSays(int tag, String corners) throws IOException {
        for (String format : List.of("jpg", "png")) {
            Picture stored = Picture.of(tagged(format, tag), "");
            Raster raster = Raster.of(stored);
            BufferedImage shown = read(raster);
            assertThat(corners(shown)).as(format).isEqualTo(corners);
            assertThat(List.of(raster.width(), raster.height(), shown.getWidth()))
                    .isEqualTo(tag >= 5 && tag <= 8 ? List.of(32, 64, 32) : List.of(64, 32, 64));
            assertThat(Orientation.of(raster.picture())).isEqualTo(Orientation.UPRIGHT);
            assertThat(Raster.forBrowser(stored).bytes())
                    .isEqualTo(
                            format.equals("jpg")
                                    ? stored.bytes()
                                    : raster.picture().bytes());
        }
    }

    @Test
    void aSwitchShowsItsLabelOnce() throws IOException {
        String text = "<text x='120' y='45' font-size='16' text-anchor='middle'>Check the order</text>";
        assertThat(draw("<switch><foreignObject width='240' height='80'><div " + XHTML
                                + ">Check the order</div></foreignObject>" + text + "</switch>")
                        .picture()
                        .bytes())
                .isEqualTo(draw(text).picture().bytes())
                .isNotEqualTo(draw("").picture().bytes());
    }

    @Test
    void aLabelInHtmlIsDrawnInItsBoxWithTheColoursOfTheStyleSheet() throws IOException {
        BufferedImage image = read(draw("""
                <style>@keyframes a{to{fill:red}} #d .node rect{fill:#00f} #d .node span{color:#fff} rect{fill:red}</style>
                <g class='node'><rect width='240' height='80'/><foreignObject x='120' y='40' width='120' height='40'>
                <div %s style='text-align:center'><span><p>Ship it</p></span></div></foreignObject></g>""".formatted(XHTML)));
        assertThat(count(image.getSubimage(0, 0, 240, 160), Color.BLUE)).isEqualTo(240 * 160);
        assertThat(count(image.getSubimage(280, 100, 160, 40), Color.WHITE))
                .isPositive()
                .isEqualTo(count(image, Color.WHITE));
    }

    @Test
    void aWholeLabelWinsOverASubstituteThatIsCutShort() throws IOException {
        byte[] plain = PlainSvg.of(svg("""
                <switch><foreignObject width='100%%' height='100%%'><div %s style='display: flex; align-items: unsafe center;
                  justify-content: unsafe center; width: 118px; height: 1px; padding-top: 30px; margin-left: 1px;'>
                  <div style='font-size: 12px; color: light-dark(rgb(1, 2, 3), rgb(9, 9, 9))'>Check the order against the stock<br/>twice</div>
                </div></foreignObject><text>Check the ord...</text></switch>
                <switch><g requiredFeatures='http://www.w3.org/TR/SVG11/feature#Extensibility'/><text>Text is not SVG</text></switch>
                """.formatted(XHTML)));
        assertThat(Jsoup.parse(new String(plain, UTF_8), Parser.xmlParser()).select("text"))
                .hasSizeGreaterThan(2)
                .allMatch(line -> line.attr("style").contains("fill:rgb(1, 2, 3)"))
                .satisfies(lines -> assertThat(
                                lines.stream().map(line -> line.text()).collect(Collectors.joining(" ")))
                        .isEqualTo("Check the order against the stock twice"));
    }

    @Test
    void aDrawingAsWideAsItsPageHasTheSizeOfItsViewBox() {
        assertThat(List.of(draw("").width(), draw("").height())).containsExactly(240, 80);
    }

    private static byte[] svg(String content) {
        return ("<svg xmlns='http://www.w3.org/2000/svg' id='d' width=\"100%\" viewBox='0 0 240 80'>" + content
                        + "</svg>")
                .getBytes(UTF_8);
    }

    private static Raster draw(String content) {
        return Raster.of(Picture.of(svg(content), ""));
    }

    private static BufferedImage read(Raster raster) throws IOException {
        return ImageIO.read(new ByteArrayInputStream(raster.picture().bytes()));
    }

    private static long count(BufferedImage image, Color colour) {
        return Arrays.stream(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                .filter(pixel -> pixel == colour.getRGB())
                .count();
    }

    private static String corners(BufferedImage image) {
        StringBuilder names = new StringBuilder();
        for (int i = 0; i < 4; i++) {
            Color colour = new Color(
                    image.getRGB(image.getWidth() * (1 + i % 2 * 2) / 4, image.getHeight() * (1 + i / 2 * 2) / 4));
            names.append(
                    colour.getRed() > 128 ? (colour.getBlue() > 128 ? 'W' : 'R') : colour.getBlue() > 128 ? 'B' : 'G');
        }
        return names.toString();
    }

    private static byte[] tagged(String format, int orientation) throws IOException {
        BufferedImage image = new BufferedImage(64, 32, BufferedImage.TYPE_INT_RGB);
        Graphics2D canvas = image.createGraphics();
        List<Color> colours = List.of(Color.RED, Color.GREEN, Color.BLUE, Color.WHITE);
        for (int i = 0; i < 4; i++) {
            canvas.setColor(colours.get(i));
            canvas.fillRect(i % 2 * 32, i / 2 * 16, 32, 16);
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ImageIO.write(image, format, out);
        byte[] plain = out.toByteArray();
        byte[] exif = HexFormat.of().parseHex("4d4d002a0000000800010112000300000001000" + orientation + "000000000000");
        ByteBuffer file = ByteBuffer.allocate(plain.length + exif.length + (format.equals("jpg") ? 10 : 12));
        if (format.equals("jpg")) {
            file.put(plain, 0, 20).putShort((short) 0xFFE1).putShort((short) (exif.length + 8));
            return file.put("Exif\0\0".getBytes(ISO_8859_1))
                    .put(exif)
                    .put(plain, 20, plain.length - 20)
                    .array();
        }
        file.put(plain, 0, 33)
                .putInt(exif.length)
                .put("eXIf".getBytes(ISO_8859_1))
                .put(exif);
        CRC32 sum = new CRC32();
        sum.update(file.array(), 37, exif.length + 4);
        return file.putInt((int) sum.getValue())
                .put(plain, 33, plain.length - 33)
                .array();
    }
}
