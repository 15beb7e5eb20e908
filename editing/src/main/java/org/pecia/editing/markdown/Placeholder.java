package org.pecia.editing.markdown;

import com.vladsch.flexmark.parser.LightInlineParser;
import com.vladsch.flexmark.parser.Parser;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What only a site's own generator can evaluate: an include, a shortcode, a component or a citation. */
final class Placeholder extends Span {
    /** Each stops where another of its kind starts, so that no text is read twice. */
    private static final Pattern BRACES = Pattern.compile(
            "(?s)\\{\\{\\{?+(?:(?!\\{\\{|}}).)++}}}?|\\{%(?:(?!\\{%|%}).)++%}|\\{/\\*(?:(?!\\{/\\*|\\*/}).)*+\\*/}"
                    + "|\\{\\* (?:(?!\\{\\*|\\*}).)++\\*}|\\{![^{}\\n]++(?<=!)}");

    private static final Pattern CONTENTS = Pattern.compile("(?i)\\[\\[(?:_toc_|toc)]]");
    private static final Pattern CITATION =
            Pattern.compile("\\[(?=(?:[^\\[\\]@]*?[\\s;])?-?@[\\w{])[^\\[\\]`]++(?<!\\\\)](?![(\\]]|\\[(?![@^]))");

    /** As in MDX, a component's name starts with a capital. HTML's own tags in capitals are left to HTML. */
    private static final String NAME =
            "(?!(?:Br|Hr|Div|Span|Center|Font|Img|Sub|Sup|Table|Tr|Td|Th|Details|Summary)\\b)"
                    + "[A-Z](?=[\\w.]*?[a-z])[\\w.]*+(?=[\\s/>])";

    private static final String QUOTED = "\"[^\"]*+\"|'[^']*+'";
    private static final int DEEPEST_BRACES = 6;
    static final Pattern COMPONENT =
            Pattern.compile("</?(" + NAME + ")(?:[^<>{}\"']|" + QUOTED + "|" + braces(DEEPEST_BRACES) + ")*+>");

    /** What a paragraph starts with that is a statement of MDX, or a snippet of MkDocs. */
    static final Pattern STATEMENT = Pattern.compile("import\\s++(?:(?:type\\s++)?(?:[\\w$]++,?\\s++)?"
            + "(?:\\{[^{}]*+}\\s*+|\\* as \\w++\\s++)?from\\s*+)?(?:'[^'\\s]++'|\"[^\"\\s]++\");?[ \\t]*+(?:\\r?\\n|$)"
            + "|export (?:(?:const|let|var) [\\w$]++\\s*+[=:]|(?:default |async )*+function[ \\w$]*+\\(|\\{|\\* from "
            + "|default (?:[({]|[\\w$]++;))|-++8<-++\\s");

    private Placeholder(BasedSequence source) {
        super(source, source);
    }

    static Optional<Placeholder> at(LightInlineParser parser) {
        BasedSequence input = parser.getInput();
        Pattern form = switch (parser.peek()) {
            case '{' -> BRACES;
            case '<' -> COMPONENT;
            default -> parser.peek(1) == '[' ? CONTENTS : CITATION;
        };
        Matcher found = form.matcher(input).region(parser.getIndex(), input.length());
        if (!found.lookingAt()) {
            return Optional.empty();
        }
        BasedSequence source = input.subSequence(found.start(), found.end());
        boolean isLink = parser.peek() == '['
                && ((input.safeCharAt(found.start() - 1) == ']'
                                && !(parser.getBlock().getLastChild() instanceof Span))
                        || Parser.REFERENCES.get(parser.getDocument()).getFromRaw(source.midSequence(1, -1)) != null);
        return isLink ? Optional.empty() : Optional.of(new Placeholder(source));
    }

    private static String braces(int depth) {
        return depth == 0 ? "\\{[^{}]*+}" : "\\{(?:[^{}]|" + braces(depth - 1) + ")*+}";
    }

    /** Lines that are nothing else. */
    static final class Lines extends Block {
        Lines(BasedSequence source) {
            super(source);
        }

        @Override
        public BasedSequence[] getSegments() {
            return EMPTY_SEGMENTS;
        }
    }
}
