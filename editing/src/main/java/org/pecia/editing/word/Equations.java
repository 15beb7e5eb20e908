package org.pecia.editing.word;

import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes Word's equations as TeX, on one line. Greek letters and most signs stay the characters that they are. */
final class Equations {
    private static final Map<String, String> OPERATORS = pairs(
            "∑ sum ∏ prod ∐ coprod ∫ int ∬ iint ∭ iiint ∮ oint ⋃ bigcup ⋂ bigcap ⋁ bigvee ⋀ bigwedge ⨁ bigoplus ⨂ bigotimes");
    private static final Map<String, String> ACCENTS =
            pairs("\u0302 hat \u0303 tilde \u0304 bar \u0305 bar \u203E bar \u00AF bar"
                    + " \u0307 dot \u0308 ddot \u20D7 vec \u0301 acute \u0300 grave \u030C check \u0306 breve");
    private static final Map<String, String> SIGNS = pairs(
            "{ { } } # # % % _ _ $ $ \\ backslash ~ sim ^ wedge ⟨ langle ⟩ rangle"
                    + " \u2329 langle \u232A rangle ‖ Vert ∥ Vert ∣ vert | vert ⌊ lfloor ⌋ rfloor ⌈ lceil ⌉ rceil ⋅ cdot … ldots ⋯ cdots ` prime");
    private static final Map<String, String> ALPHABETS =
            pairs("double-struck mathbb script mathcal fraktur mathfrak sans-serif mathsf monospace mathtt");
    private static final Pattern FUNCTION = Pattern.compile(
            "(arc)?(sin|cos|tan)|(sin|cos|tan|cot)h|cot|sec|csc|log|ln|lg|exp|lim|min|max|sup|inf|det|dim|gcd|arg|ker|deg");

    private Equations() {}

    private static Map<String, String> pairs(String text) {
        String[] words = text.split(" ", -1);
        return IntStream.range(0, words.length / 2)
                .boxed()
                .collect(Collectors.toMap(i -> words[2 * i], i -> "\\" + words[2 * i + 1]));
    }

    static String tex(Xml equation) {
        return inside(equation).replaceAll("(\\\\[a-zA-Z]+) (?![\\p{L}])", "$1").strip();
    }

    private static String inside(Xml parent) {
        return parent.children().stream().map(Equations::element).collect(Collectors.joining());
    }

    private static String group(Xml parent, String name) {
        return "{" + inside(parent.child(name)) + "}";
    }

    private static String script(String sign, Xml parent, String name) {
        String group = group(parent, name);
        return group.matches("\\{\\s*}") ? "" : sign + group;
    }

    private static String base(Xml parent) {
        String base = inside(parent.child("e"));
        return base.matches("[^\\\\]|\\\\[a-zA-Z]+ ") ? base : "{" + base + "}";
    }

    private static String element(Xml element) {
        Xml properties = element.child(element.name() + "Pr");
        Xml sign = properties.child("chr");
        boolean top = properties.child("pos").value().equals("top");
        return switch (element.name()) {
            case "r" -> run(element);
            case "f" ->
                properties.child("type").value().equals("noBar")
                        ? "{" + group(element, "num") + "\\atop" + group(element, "den") + "}"
                        : "\\frac" + group(element, "num") + group(element, "den");
            case "sSup", "sSub", "sSubSup" -> base(element) + script("_", element, "sub") + script("^", element, "sup");
            case "sPre" -> "{}" + script("_", element, "sub") + script("^", element, "sup") + group(element, "e");
            case "rad" -> {
                String degree = inside(element.child("deg"));
                yield "\\sqrt" + (degree.isBlank() ? "" : "[" + degree + "]") + group(element, "e");
            }
            case "nary" ->
                OPERATORS.getOrDefault(sign.exists() ? sign.value() : "∫", signs(sign.value())) + " "
                        + script("_", element, "sub") + script("^", element, "sup") + group(element, "e");
            case "d" ->
                element.all("e").stream()
                        .map(Equations::inside)
                        .collect(Collectors.joining(
                                properties.child("sepChr").exists()
                                        ? signs(properties.child("sepChr").value())
                                        : "\\mid ",
                                "\\left" + bracket(properties.child("begChr"), "("),
                                "\\right" + bracket(properties.child("endChr"), ")")));
            case "func" -> inside(element.child("fName")) + group(element, "e");
            case "limLow" ->
                FUNCTION.matcher(element.child("e").words()).matches()
                        ? inside(element.child("e")) + "_" + group(element, "lim")
                        : "\\underset" + group(element, "lim") + group(element, "e");
            case "limUpp" -> "\\overset" + group(element, "lim") + group(element, "e");
            case "acc" -> ACCENTS.getOrDefault(sign.value(), "\\hat") + group(element, "e");
            case "bar" -> (top ? "\\overline" : "\\underline") + group(element, "e");
            case "groupChr" -> (top ? "\\overbrace" : "\\underbrace") + group(element, "e");
            case "borderBox" -> "\\boxed" + group(element, "e");
            case "m" ->
                rows(
                        "matrix",
                        element.all("mr").stream()
                                .map(row -> row.all("e").stream()
                                        .map(Equations::inside)
                                        .collect(Collectors.joining(" & "))));
            case "eqArr" ->
                rows("aligned", element.all("e").stream().map(row -> inside(row).replace("\\&", "&")));
            default -> element.name().matches(".*Pr|del|moveFrom") ? "" : inside(element);
        };
    }

    private static String rows(String environment, Stream<String> rows) {
        return rows.collect(Collectors.joining(" \\\\ ", "\\begin{" + environment + "}", "\\end{" + environment + "}"));
    }

    private static String bracket(Xml given, String usual) {
        return !given.exists() ? usual : given.value().isEmpty() ? "." : signs(given.value());
    }

    private static String run(Xml run) {
        Xml properties = run.child("rPr");
        String text = run.words().replaceAll("[\\u2061-\\u2064\\u200B]", "").replaceAll("[\\s\\p{Z}]", " ");
        String style = properties.child("sty").value();
        if (properties.child("nor").isOn()) {
            return "\\text{" + text.replaceAll("[{}#%_$&]", "\\\\$0").replaceAll("\\\\(?![{}#%_$&])|`", " ") + "}";
        }
        if (FUNCTION.matcher(text).matches()) {
            return "\\" + text + " ";
        }
        String alphabet = ALPHABETS.getOrDefault(
                properties.child("scr").value(),
                style.startsWith("b")
                        ? "\\mathbf"
                        : style.equals("p") && text.matches(".*[a-zA-Z].*") ? "\\mathrm" : "");
        return alphabet.isEmpty() ? signs(text) : alphabet + "{" + signs(text) + "}";
    }

    private static String signs(String text) {
        return text.codePoints()
                .mapToObj(Character::toString)
                .map(sign -> switch (sign) {
                    case "−" -> "-";
                    case "′" -> "'";
                    case "&" -> "\\&";
                    default -> SIGNS.getOrDefault(sign, sign).replaceFirst("\\\\[a-zA-Z]+", "$0 ");
                })
                .collect(Collectors.joining());
    }
}
