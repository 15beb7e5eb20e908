package org.pecia.editing.markdown;

import com.vladsch.flexmark.ast.BlockQuote;
import com.vladsch.flexmark.parser.InlineParser;
import com.vladsch.flexmark.parser.block.AbstractBlockParser;
import com.vladsch.flexmark.parser.block.BlockContinue;
import com.vladsch.flexmark.parser.block.BlockStart;
import com.vladsch.flexmark.parser.block.MatchedBlockParser;
import com.vladsch.flexmark.parser.block.ParserState;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.pecia.editing.markdown.Callout.Form;

/**
 * Finds the lines that open and close call-outs. A fence is a block of its own, which {@link Grouping} pairs with another later.
 * So a heading between two fences starts a section, and an unclosed one swallows nothing.
 */
final class CalloutLines {
    private static final String NAME = "(?<name>[A-Za-z][\\w-]*+)";
    private static final int INDENT = 4;
    private static final Pattern ALERT = Pattern.compile("\\[!" + NAME + "(?:\\|[^\\]]*+)?][+-]?(?: ++(?<words>.*))?");
    private static final List<Pattern> INDENTED = List.of(
            Pattern.compile("(?:!!!|\\?\\?\\?\\+?) ?" + NAME + "(?: [\\w-]++)*+ ++\"(?<words>.*)\""),
            Pattern.compile("(?:!!!|\\?\\?\\?\\+?) ?" + NAME + "(?: inline(?: end)?)?(?<words>)"),
            Pattern.compile("(?:!!!|\\?\\?\\?\\+?) (?=[a-z])" + NAME + " ++(?<words>.*)"),
            Pattern.compile("===[+!]? \"(?=(?<name>[^\"]))(?<words>.*)\""));
    private static final List<Pattern> FENCED = List.of(
            Pattern.compile("/{3,8}+ *+" + NAME + "(?: *+\\| *+(?<words>.*))?"),
            Pattern.compile(":{3,}+ *+" + NAME + "\\[(?<words>.*)](?:\\{[^{}]*+})?"),
            Pattern.compile(
                    ":{3,}+ *+" + NAME + "(?: *+\\{(?:[^{}]*?title=\"(?<words>[^\"]*+)\")?[^{}]*+}| *+:{3,}+)?"),
            Pattern.compile(":{3,}+ *+" + NAME + " ++(?<words>.*)(?<!:::)"),
            Pattern.compile(":{3,}+ *+\\{" + NAME + "} *+(?<words>.*)"));
    private static final Pattern ATTRIBUTES = Pattern.compile(":{3,}+ *+\\{(?=(?:[^{}]*?title=\"(?<words>[^\"]*+)\")?)"
            + "(?:[^{}]*?\\.(?:callout-)?" + NAME + ")?[^{}]*+}[ :]*+");
    private static final Pattern CLOSING = Pattern.compile(":{3,}+|/{3,8}+");

    /** mkdocstrings puts the documentation of a Python object in its place. */
    private static final Pattern OBJECT = Pattern.compile("::: \\w++(?:\\.\\w++)++");

    private static final Pattern OPTION = Pattern.compile("([\\w-]++):(?: ++(.*))?");

    private CalloutLines() {}

    /** The first line of a quote, such as {@code [!NOTE]}. */
    static Optional<BlockStart> alert(ParserState state, MatchedBlockParser matched, BasedSequence line) {
        return matched.getBlockParser().getBlock() instanceof BlockQuote quote && !quote.hasChildren()
                ? title(Form.QUOTED, List.of(ALERT), line).map(title -> start(state, new Line(title)))
                : Optional.empty();
    }

    static Optional<BlockStart> indented(ParserState state, BasedSequence line) {
        return title(Form.INDENTED, INDENTED, line)
                .map(title -> start(state, new IndentedParser(new Callout(title), line, INDENT), new Line(title)));
    }

    static Optional<BlockStart> fence(ParserState state, BasedSequence whole) {
        BasedSequence line = whole.trimEnd();
        Optional<? extends Block> block;
        if (CLOSING.matcher(line).matches()) {
            block = Optional.of(new Callout.Fence(line, false));
        } else if (OBJECT.matcher(line).matches()) {
            block = Optional.of(new Placeholder.Lines(line));
        } else {
            block = title(Form.FENCED, FENCED, line);
        }
        Matcher attributes = ATTRIBUTES.matcher(line);
        if (block.isEmpty() && attributes.matches()) {
            boolean known = attributes.group("name") != null
                    && CalloutKind.named(attributes.group("name")).isPresent();
            block = Optional.of(known ? title(Form.FENCED, attributes, line) : new Callout.Fence(line, true));
        }
        return block.map(found -> start(state, new Line(found)));
    }

    private static Optional<Callout.Title> title(Form form, List<Pattern> patterns, BasedSequence whole) {
        BasedSequence line = whole.trimEnd();
        return patterns.stream()
                .map(pattern -> pattern.matcher(line))
                .filter(Matcher::matches)
                .findFirst()
                .map(found -> title(form, found, line));
    }

    private static Callout.Title title(Form form, Matcher found, BasedSequence line) {
        return new Callout.Title(
                form,
                line,
                line.subSequence(found.start("name"), found.end("name")),
                found.group("words") == null
                        ? BasedSequence.NULL
                        : line.subSequence(found.start("words"), found.end("words"))
                                .trim());
    }

    private static BlockStart start(ParserState state, AbstractBlockParser... parsers) {
        return BlockStart.of(parsers).atIndex(state.getLine().length());
    }

    /** One line, with the options that are indented below some. */
    private static final class Line extends AbstractBlockParser {
        private final Block block;

        Line(Block block) {
            this.block = block;
        }

        @Override
        public Block getBlock() {
            return block;
        }

        @Override
        public @Nullable BlockContinue tryContinue(ParserState state) {
            if (state.isBlank() || state.getIndent() < 2) {
                return BlockContinue.none();
            }
            BasedSequence line = state.getLine().trim();
            Matcher option = OPTION.matcher(line);
            if (block instanceof Callout.Title title
                    && block.getChars().startsWith("/")
                    && state.getIndent() >= INDENT
                    && option.matches()) {
                if (option.group(1).equals("type") && option.group(2) != null) {
                    title.kind = CalloutKind.named(option.group(2)).orElse(title.kind);
                }
            } else if (!(block instanceof Placeholder.Lines)) {
                return BlockContinue.none();
            }
            block.setChars(line.baseSubSequence(block.getStartOffset(), line.getEndOffset()));
            return BlockContinue.atIndex(state.getLine().length());
        }

        @Override
        public boolean isPropagatingLastBlankLine(com.vladsch.flexmark.parser.block.BlockParser last) {
            return false;
        }

        @Override
        public void parseInlines(InlineParser inlines) {
            if (block instanceof Callout.Title title && !title.words.isEmpty()) {
                inlines.parse(title.words, title);
            }
        }

        @Override
        public void closeBlock(ParserState state) {}
    }
}
