package org.pecia.editing.formula;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pecia.editing.Resources;

/**
 * Expands a formula's own macros, which JLaTeXMath would keep for ever and follow without end. It also spells out the commands
 * of MathJax and KaTeX that JLaTeXMath lacks.
 */
final class Macros {
    private static final int MAX_LENGTH = 10_000;
    private static final int MAX_EXPANSIONS = 2_000;
    private static final int MAX_DEPTH = 40;
    private static final int MAX_ROWS = 200;
    private static final int MAX_CELLS = 100_000;
    private static final Pattern COMMAND = Pattern.compile("(?s)\\\\([a-zA-Z]+|.)");
    private static final Pattern PARAMETER = Pattern.compile("\\\\#|#([1-9])");
    private static final Pattern STYLED = Pattern.compile("[\\x{1D400}-\\x{1D7FF}]");
    private static final Pattern LENGTH = Pattern.compile("[-+]?[0-9.]+ ?[a-z]{2}");
    private static final Map<String, String> ENVIRONMENTS = Map.of(
            "equation",
            "gathered",
            "align",
            "aligned",
            "flalign",
            "aligned",
            "split",
            "aligned",
            "alignat",
            "alignedat",
            "gather",
            "gathered",
            "multline",
            "gathered",
            "dcases",
            "cases",
            "darray",
            "array",
            "subarray",
            "array");
    private static final Map<String, Macro> COMMON = common();

    /** {@code fallback} stands in for the first argument, if that is optional. */
    private record Macro(int arguments, Optional<String> fallback, String body) {}

    private final Map<String, Macro> known;
    private final StringBuilder text;
    private int at;
    private int expansions;

    private Macros(String tex, Map<String, Macro> known) {
        this.text = new StringBuilder(tex);
        this.known = new HashMap<>(known);
    }

    static String expand(String tex) {
        checkLength(tex.length());
        String expanded = new Macros(
                        STYLED.matcher(tex).replaceAll(letter -> Matcher.quoteReplacement(spelled(letter.group()))),
                        COMMON)
                .run();
        long columns = expanded.chars().filter(letter -> letter == '&').count();
        long rows = expanded.split("\\\\\\\\|\\\\cr", -1).length;
        if (rows > MAX_ROWS || columns * rows > MAX_CELLS) {
            throw new Refusal("The formula has too many rows and columns.");
        }
        return expanded;
    }

    /** One of Unicode's mathematical letters, which JLaTeXMath cannot draw. */
    private static String spelled(String letter) {
        String name = String.valueOf(Character.getName(letter.codePointAt(0)));
        String alphabet = Stream.of(
                        "DOUBLE-STRUCK bb", "SCRIPT cal", "FRAKTUR frak", "MONOSPACE tt", "SANS-SERIF sf", "BOLD bf")
                .map(pair -> pair.split(" ", 2))
                .filter(pair -> name.contains(pair[0]))
                .map(pair -> "\\math" + pair[1])
                .findFirst()
                .orElse("");
        return "{" + alphabet + "{" + Normalizer.normalize(letter, Normalizer.Form.NFKC) + "}}";
    }

    private static Map<String, Macro> common() {
        Macros macros = new Macros(Resources.text("formula/macros.tex"), Map.of());
        macros.run();
        return Map.copyOf(macros.known);
    }

    private String run() {
        int depth = 0;
        while (at < text.length()) {
            int start = at;
            char letter = text.charAt(at++);
            if (letter == '%') {
                int end = text.indexOf("\n", at);
                at = end < 0 ? text.length() : end;
                replace(start, "");
            } else if (letter == '\\' && at < text.length()) {
                at = start;
                command(start, token().substring(1));
            } else if (letter == '{' && ++depth > MAX_DEPTH) {
                throw new Refusal("The formula is nested more than " + MAX_DEPTH + " deep.");
            } else if (letter == '}' && --depth < 0) {
                throw new Refusal("The formula has a } without its {.");
            }
        }
        if (depth > 0) {
            throw new Refusal("The formula has a { without its }.");
        }
        return text.toString();
    }

    private void command(int start, String name) {
        switch (name) {
            case "newcommand", "renewcommand", "providecommand" -> {
                skip('*');
                String defined = argument().strip();
                int count = optional()
                        .filter(n -> n.matches("[0-9]"))
                        .map(Integer::parseInt)
                        .orElse(0);
                Optional<String> fallback = optional();
                define(start, defined, new Macro(count, fallback, argument()));
            }
            case "def", "gdef" -> {
                String defined = argument();
                int count = 0;
                while (skip('#')) {
                    token();
                    count++;
                }
                define(start, defined, new Macro(count, Optional.empty(), argument()));
            }
            case "DeclareMathOperator" -> {
                String operator = skip('*') ? "\\operatorname*{" : "\\operatorname{";
                String defined = argument().strip();
                define(start, defined, new Macro(0, Optional.empty(), operator + argument() + "}"));
            }
            case "begin", "end" -> {
                String environment = argument().strip().replace("*", "");
                keep(start, "\\" + name + "{" + ENVIRONMENTS.getOrDefault(environment, environment) + "}");
            }
            case "\\" -> {
                if (at < text.length()
                        && text.charAt(at) == '['
                        && LENGTH.matcher(text).region(at + 1, text.length()).lookingAt()) {
                    optional();
                    keep(start, "\\\\");
                }
            }
            case "kern", "mkern", "hskip", "mskip" -> {
                skip(' ');
                Matcher length = LENGTH.matcher(text).region(at, text.length());
                if (length.lookingAt()) {
                    at = length.end();
                    keep(start, "\\hspace{" + length.group().replace(" ", "") + "}");
                }
            }
            case "color" -> {
                String colour = argument();
                int from = at;
                toEndOfGroup();
                replace(start, "\\textcolor{" + colour + "}{" + text.substring(from, at) + "}");
            }
            default -> {
                Macro macro = known.containsKey(name + "*") && skip('*') ? known.get(name + "*") : known.get(name);
                if (macro != null) {
                    replace(start, apply(macro));
                }
            }
        }
    }

    private void define(int start, String command, Macro macro) {
        if (!command.startsWith("\\")) {
            throw new Refusal("A macro's name must start with a backslash.");
        }
        known.put(command.substring(1), macro);
        replace(start, "");
    }

    private String apply(Macro macro) {
        List<String> arguments = new ArrayList<>();
        macro.fallback().ifPresent(fallback -> arguments.add(optional().orElse(fallback)));
        while (arguments.size() < macro.arguments()) {
            arguments.add(argument());
        }
        StringBuilder body = new StringBuilder();
        Matcher parameter = PARAMETER.matcher(macro.body());
        while (parameter.find()) {
            int index = parameter.group(1) == null ? arguments.size() : Integer.parseInt(parameter.group(1)) - 1;
            parameter.appendReplacement(body, "");
            join(body, index < arguments.size() ? arguments.get(index) : parameter.group());
            body.append(endsInCommand(body, body.length()) ? " " : "");
            checkLength(body.length());
        }
        return parameter.appendTail(body).toString();
    }

    private static void join(StringBuilder text, String more) {
        text.append(endsInCommand(text, text.length()) ? " " : "").append(more);
    }

    /** A letter after such text would become part of the command's name. */
    private static boolean endsInCommand(CharSequence text, int end) {
        int start = end;
        while (start > 0 && Character.isLetter(text.charAt(start - 1))) {
            start--;
        }
        return start > 0 && start < end && text.charAt(start - 1) == '\\';
    }

    /** Replaces what has been read since {@code start}, and reads the replacement next. */
    private void replace(int start, String replacement) {
        if (++expansions > MAX_EXPANSIONS) {
            throw new Refusal("The formula's macros do not come to an end.");
        }
        String before = endsInCommand(text, start) ? " " : "";
        text.replace(start, at, before + replacement + (endsInCommand(replacement, replacement.length()) ? " " : ""));
        at = start;
        checkLength(text.length());
    }

    private void keep(int start, String replacement) {
        text.replace(start, at, replacement);
        at = start + replacement.length();
    }

    private static void checkLength(int length) {
        if (length > MAX_LENGTH) {
            throw new Refusal("The formula is longer than 10,000 characters, with its macros written out.");
        }
    }

    private boolean skip(char wanted) {
        int next = at;
        while (next < text.length() && Character.isWhitespace(text.charAt(next)) && text.charAt(next) != wanted) {
            next++;
        }
        boolean found = next < text.length() && text.charAt(next) == wanted;
        at = found ? next + 1 : at;
        return found;
    }

    private String token() {
        if (at >= text.length()) {
            throw new Refusal("The formula ends in the middle of a command.");
        }
        Matcher command = COMMAND.matcher(text).region(at, text.length());
        int start = at;
        at = command.lookingAt() ? command.end() : at + Character.charCount(text.codePointAt(at));
        return text.substring(start, at);
    }

    private String argument() {
        if (skip('{')) {
            return until("}");
        }
        String token = token();
        while (token.isBlank()) {
            token = token();
        }
        return token;
    }

    private Optional<String> optional() {
        return skip('[') ? Optional.of(until("]")) : Optional.empty();
    }

    private String until(String closing) {
        int start = at;
        int depth = 0;
        for (String token = token(); depth > 0 || !token.equals(closing); token = token()) {
            depth += token.equals("{") ? 1 : token.equals("}") ? -1 : 0;
        }
        return text.substring(start, at - 1);
    }

    private void toEndOfGroup() {
        for (int depth = 0; at < text.length(); ) {
            int start = at;
            String token = token();
            depth += token.matches("\\{|\\\\(begin|left)") ? 1 : token.matches("\\}|\\\\(end|right)") ? -1 : 0;
            if (depth < 0 || (depth == 0 && token.matches("&|\\\\\\\\"))) {
                at = start;
                return;
            }
        }
    }
}
