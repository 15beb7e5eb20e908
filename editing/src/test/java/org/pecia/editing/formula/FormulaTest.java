package org.pecia.editing.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormulaTest {
    private static Formula.Drawn drawn(String tex) {
        Formula formula = Formula.draw(tex, true, 16, 0x102030, 2);
        assertThat(formula).as(tex).isInstanceOf(Formula.Drawn.class);
        return (Formula.Drawn) formula;
    }

    private static String refused(String tex) {
        Formula formula = Formula.draw(tex, true, 16, 0, 1);
        assertThat(formula).as(tex).isInstanceOf(Formula.Refused.class);
        return ((Formula.Refused) formula).reason();
    }

    @Test
    void aPictureHasItsColourItsScaleAndItsBaseline() throws IOException {
        Formula.Drawn rule = drawn("\\rule{2em}{1em}");
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(rule.png()));
        assertThat(rule.width()).isCloseTo(32, within(4.0));
        assertThat(image.getWidth()).isEqualTo(Math.round(rule.width() * 2));
        assertThat(image.getRGB(image.getWidth() / 2, image.getHeight() / 2)).isEqualTo(0xFF102030);
        assertThat(image.getRGB(0, 0) >>> 24).isZero();
        assertThat(drawn("y").depth()).isGreaterThan(drawn("x").depth() + 2);
    }

    @Test
    void aFormulaInALineIsSetLowerThanOneOnItsOwn() {
        Formula.Drawn inLine = (Formula.Drawn) Formula.draw("\\sum_1^n", false, 16, 0, 2);
        assertThat(inLine.height()).isLessThan(drawn("\\sum_1^n").height() - 10);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            \\newcommand{\\twice}[1]{#1+#1}\\twice{a}; a+a
            \\newcommand{\\p}[2][x]{#1^#2}\\p2\\p[y]3; x^2y^3
            \\def\\a{\\alpha}\\def\\f#1{\\a#1}\\f b; \\alpha b
            \\DeclareMathOperator{\\tr}{tr}\\tr A; \\operatorname{tr}A
            \\begin{align*}a&=b\\\\[2pt]c&=d\\nonumber\\end{align*}; \\begin{aligned}a&=b\\\\c&=d\\end{aligned}
            {\\color{red}a}b; {\\textcolor{red}{a}}b
            \\begin{array}{*{2}{c}}a&b\\end{array}; \\begin{array}{cc}a&b\\end{array}
            \\begin{cases}1&x\\end{cases}; \\left\\{\\begin{array}{ll}1&x\\end{array}\\right.
            𝔼𝑥; {\\mathbb{E}}{x}
            x\\in\\R % the reals; x\\in\\mathbb{R}
            """)
    void macrosMeanWhatTheyStandFor(String tex, String same) {
        assertThat(drawn(tex).png()).isEqualTo(drawn(same).png());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\\begin{equation}E=mc^2\\tag{1}\\label{e}\\end{equation}",
                "\\begin{vmatrix}a&b\\\\c&d\\end{vmatrix}=ad-bc",
                "f(x)=\\begin{cases}1&\\text{if }x\\gt0\\\\0&\\text{else}\\end{cases}",
                "a\\\\b",
                "\\text{Größe, размер, μέγεθος} ≤ α",
                "\\argmax_x\\left\\lvert x\\right\\rvert\\kern2pt\\TeX\\coloneqq\\bm{v}\\cancel{x}"
            })
    void whatPeopleWriteIsDrawn(String tex) {
        assertThat(drawn(tex).width()).isGreaterThan(8);
    }

    @Test
    void everyGreekLetterIsDrawnInMathematicsAndInText() {
        for (String letter : "αβγδεζηθικλμνξοπρςστυφχψωϑϕϵΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩάέἀ".split("", 0)) {
            assertThat(drawn(letter).height()).isGreaterThan(4);
            assertThat(drawn("\\text{" + letter + "}").height()).isGreaterThan(4);
        }
    }

    @Test
    void noFormulaChangesAnother() {
        List<String> plain = List.of("\\dfrac12", "\\alpha_1", "\\lim_x", "\\sum_1", "\\textcolor{red}x", "a=b,c");
        List<byte[]> before = plain.stream().map(tex -> drawn(tex).png()).toList();
        drawn(
                "\\renewcommand{\\dfrac}[2]{x}\\newcommand{\\mine}{y}\\mine\\alpha\\limits_1\\lim\\nolimits_x\\sum\\nolimits_1");
        drawn("1{,}5{=}x");
        refused("\\definecolor{red}{rgb}{0,0,1}x");
        refused("\\DeclareMathSizes{50}{50}{50}{50}x");
        refused("\\magnification{9000}x");
        refused("\\newenvironment{mine}{a}{b}x");
        assertThat(refused("\\mine")).isEqualTo("Pecia does not know the command \\mine.");
        assertThat(plain.stream().map(tex -> drawn(tex).png())).containsExactlyElementsOf(before);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            \\includegraphics{picture.png}; may not use \\includegraphics
            \\frac{\\text{$\\includegraphics{picture.png}$}}2; may not use \\includegraphics
            \\def\\a{\\a}\\a; do not come to an end
            \\def\\a#1{\\a{#1#1}}\\a x; longer than 10,000
            \\left(\\rule{1pt}{99999999cm}\\right); too large
            \\xrightarrow{\\hspace{99999999em}}; too large
            \\begin{array}{*{99999999}{c}}a\\end{array}; repeats its columns
            \\begin{array}{c}\\multicolumn{99999999}{c}{a}\\end{array}; too large
            \\begin{array}{*{99}{|||c}}a\\end{array}; too many columns
            \\frac{a}{b; a { without its }
            \\frac{\\nonsense}{2}; does not know the command \\nonsense
            \\begin{tikzcd}a\\end{tikzcd}; does not know the environment tikzcd
            \\left(a; not valid TeX
            ' '; is empty
            """)
    void aRefusalNamesItsCause(String tex, String cause) {
        assertThat(refused(tex)).contains(cause);
    }

    @Test
    void sizeAndDepthHaveLimits() {
        assertThat(refused("x".repeat(10_001))).contains("10,000");
        assertThat(refused("x+".repeat(2_000))).contains("too large");
        assertThat(refused("a\\\\".repeat(300))).contains("too many rows");
        assertThat(refused("\\left(".repeat(150) + "\\rule{1pt}{20em}" + "\\right)".repeat(150)))
                .contains("too complex");
        assertThat(refused("{".repeat(41) + "}".repeat(41))).contains("nested");
        assertThat(refused("\\left(a\\middle|".repeat(40) + "\\right)".repeat(40)))
                .contains("too complex");
    }

    @Test
    void threadsGetTheirOwnFormulas() {
        assertThat(IntStream.range(0, 24)
                        .parallel()
                        .mapToObj(n -> drawn("\\def\\n{" + n + "}\\n").png()))
                .containsExactlyElementsOf(IntStream.range(0, 24)
                        .mapToObj(n -> drawn("" + n).png())
                        .toList());
    }

    @Test
    void aSuperscriptLeavesNoGapBehindIt() {
        ToDoubleFunction<String> ems = tex -> ((Formula.Drawn) Formula.draw(tex, false, 100, 0, 1)).width() / 100;
        assertThat(ems.applyAsDouble("x^2y")).isLessThan(ems.applyAsDouble("x2y"));
    }
}
