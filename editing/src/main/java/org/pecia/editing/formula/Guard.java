package org.pecia.editing.formula;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.scilab.forge.jlatexmath.Char;
import org.scilab.forge.jlatexmath.CharFont;
import org.scilab.forge.jlatexmath.DefaultTeXFont;
import org.scilab.forge.jlatexmath.Extension;
import org.scilab.forge.jlatexmath.MacroInfo;
import org.scilab.forge.jlatexmath.NewEnvironmentMacro;
import org.scilab.forge.jlatexmath.SymbolAtom;
import org.scilab.forge.jlatexmath.TeXFont;
import org.scilab.forge.jlatexmath.TeXFormula;
import org.scilab.forge.jlatexmath.TeXParser;

/**
 * Stands between JLaTeXMath and its commands, where every macro has been expanded. It refuses the unsafe ones, and counts what
 * a formula spends, because the library builds a long bracket or arrow piece by piece before anything can be measured.
 */
final class Guard {
    /** These read files, change later formulas, multiply sizes, or loop as often as they are told. */
    private static final List<String> FORBIDDEN = List.of("""
            includegraphics jlmDynamic jlmExternalFont jlmXML DeclareMathSizes magnification definecolor newcommand
            renewcommand newenvironment renewenvironment shoveleft shoveright scalebox resizebox rotatebox hdotsfor
            above abovewithdelims fcscore longdiv roman Roman GeoGebra""".split("\\s"));

    /** How many of a command's first arguments are lengths or counts. Its optional ones are too. */
    private static final Map<String, Integer> MEASURES = Map.of(
            "rule",
            2,
            "hspace",
            1,
            "vspace",
            1,
            "kern",
            1,
            "raisebox",
            1,
            "genfrac",
            3,
            "multicolumn",
            1,
            "alignat@@env",
            1,
            "alignedat@@env",
            1);

    private static final Pattern MEASURE = Pattern.compile("([0-9]+\\.?[0-9]*|\\.[0-9]+)\\s*([a-z]*)");
    private static final Pattern REPEAT = Pattern.compile("\\*\\s*\\{([0-9]{1,2})\\}\\s*\\{([lcr| ]{1,9})\\}");
    /** The library lays out in ems, and needs this only for lengths in points, such as the space after a superscript. */
    private static final int POINTS_PER_EM = 10;

    private static final int MAX_STEPS = 200_000;
    private static final int STEPS_PER_TALL_BRACKET = 1000;
    private static final int MAX_COLUMN_LETTERS = 200;
    private static final int MAX_EMS = 1000;

    private boolean installed;
    private long steps;
    private double ems;
    private @Nullable String refusal;

    /** Before each formula. */
    void begin() {
        steps = 0;
        ems = 0;
        refusal = null;
        if (!installed) {
            TeXFormula.registerFonts(false);
            // The library's own leaves no room between a value and its condition.
            NewEnvironmentMacro.addNewEnvironment("cases", "\\left\\{\\begin{array}{ll}", "\\end{array}\\right.", 0);
            MacroInfo.Commands.replaceAll(Command::new);
            forgetGreekFonts();
            Unshared.install();
            installed = true;
        }
    }

    /** The fonts for Greek prose are not shipped. Plain letters are drawn as in mathematics, and others in a font of the system. */
    private static void forgetGreekFonts() {
        List<Character.UnicodeBlock> greek =
                List.of(Character.UnicodeBlock.GREEK, Character.UnicodeBlock.GREEK_EXTENDED);
        DefaultTeXFont.registeredAlphabets.keySet().removeAll(greek);
        for (char letter = '\u0370'; letter <= '\u1FFF'; letter++) {
            Character.UnicodeBlock block = Character.UnicodeBlock.of(letter);
            if (block != null && greek.contains(block)) {
                TeXFormula.symbolTextMappings[letter] = null;
                if (!SymbolAtom.symbols.containsKey(TeXFormula.symbolMappings[letter])) {
                    TeXFormula.symbolMappings[letter] = null;
                }
                if (letter < 'Α' || letter > 'Ω') {
                    TeXFormula.symbolFormulaMappings[letter] = null;
                }
            }
        }
    }

    /** Why the last formula was stopped. The library may have swallowed the exception. */
    @Nullable
    String refusal() {
        return refusal;
    }

    /** Counts the work of layout, in which some commands lay out their contents twice. */
    TeXFont font() {
        return new CountedFont(new DefaultTeXFont(POINTS_PER_EM));
    }

    private void spend() {
        check(++steps <= MAX_STEPS, "The formula is too complex to draw.");
    }

    private void check(boolean allowed, String reason) {
        if (!allowed) {
            refusal = reason;
            throw new Refusal(reason);
        }
    }

    private void measure(String length) {
        check(!length.matches("(?s).*[0-9.][eEfFdDxX][-+0-9].*"), "The formula is too large to draw.");
        for (Matcher found = MEASURE.matcher(length); found.find(); ) {
            ems += Double.parseDouble(found.group(1))
                    * switch (found.group(2)) {
                        case "pt", "px", "bp", "mu", "mm" -> 3;
                        default -> 10;
                    };
        }
        check(ems <= MAX_EMS, "The formula is too large to draw.");
    }

    private final class Command extends MacroInfo {
        private final String name;
        private final MacroInfo real;

        Command(String name, MacroInfo real) {
            super(real.nbArgs);
            this.name = name;
            this.real = real;
            hasOptions = real.hasOptions;
            posOpts = real.posOpts;
        }

        @Override
        public Object invoke(TeXParser parser, String[] arguments) {
            check(!FORBIDDEN.contains(name), "A formula may not use \\" + name + ".");
            spend();
            int measures = MEASURES.getOrDefault(name, 0);
            for (int i = 1; measures > 0 && i < arguments.length; i++) {
                if (arguments[i] != null && (i <= measures || i > nbArgs)) {
                    measure(arguments[i]);
                }
            }
            if (name.equals("array@@env")) {
                arguments[1] = REPEAT.matcher(arguments[1])
                        .replaceAll(repeat -> repeat.group(2).repeat(Integer.parseInt(repeat.group(1))));
                check(arguments[1].length() <= MAX_COLUMN_LETTERS, "The formula has too many columns.");
                check(!arguments[1].contains("*"), "The formula repeats its columns in a way that Pecia cannot draw.");
            }
            return real.invoke(parser, arguments);
        }
    }

    private final class CountedFont extends DefaultTeXFont {
        CountedFont(DefaultTeXFont like) {
            super(like.getSize(), like.getScaleFactor(), like.isBold, like.isRoman, like.isSs, like.isTt, like.isIt);
        }

        @Override
        public TeXFont copy() {
            spend();
            return new CountedFont(this);
        }

        /** A tall bracket may have thousands of pieces. */
        @Override
        public Extension getExtension(Char glyph, int style) {
            steps += STEPS_PER_TALL_BRACKET;
            spend();
            return super.getExtension(glyph, style);
        }

        @Override
        public Char getChar(CharFont glyph, int style) {
            spend();
            return super.getChar(glyph, style);
        }
    }
}
