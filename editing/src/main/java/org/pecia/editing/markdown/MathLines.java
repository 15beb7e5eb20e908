package org.pecia.editing.markdown;

import com.vladsch.flexmark.parser.block.AbstractBlockParser;
import com.vladsch.flexmark.parser.block.BlockContinue;
import com.vladsch.flexmark.parser.block.BlockStart;
import com.vladsch.flexmark.parser.block.MatchedBlockParser;
import com.vladsch.flexmark.parser.block.ParserState;
import com.vladsch.flexmark.parser.core.ParagraphParser;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.ast.BlockContent;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the formulas that take several lines. Signs without a partner are text, so they never swallow a section. For one parse. */
final class MathLines {
    private static final String SIGNS = "$$";
    private static final Pattern ENDS_SEARCH = Pattern.compile("#{1,6}(?:\\s.*)?|(?:```|~~~).*");
    private static final Pattern UNDERLINE = Pattern.compile("={3,}+|-{3,}+");
    private static final Pattern CODE = Pattern.compile("`[^`]*+`");

    /** The paragraph that has been searched for signs, how many of its lines, and whether a formula is open there. */
    private @Nullable Node paragraph;

    private int searched;
    private boolean open;

    /** Up to here, a search has found no signs. */
    private int barren;

    Optional<BlockStart> start(ParserState state, MatchedBlockParser matched, BasedSequence line) {
        boolean signs = line.startsWith(SIGNS);
        if (!signs && !line.matches("=") && !line.matches("-")) {
            return Optional.empty();
        } else if (isOpenIn(matched)) {
            return signs ? Optional.empty() : goOn(state, matched);
        } else if (!signs || line.startsWith("$$$")) {
            return Optional.empty();
        }
        String rest = line.toString().substring(SIGNS.length());
        int end = rest.contains(SIGNS)
                ? (closes(rest) && !rest.substring(0, rest.indexOf(SIGNS)).isBlank() ? state.getLineEndIndex() : -1)
                : closingLineEnd(state, rest.isEmpty(), true);
        return end < 0
                ? Optional.empty()
                : Optional.of(BlockStart.of(new Formula(end)).atIndex(state.getNextNonSpaceIndex()));
    }

    /** Whether a line's first signs are also its end. */
    private static boolean closes(String line) {
        return MathBlock.END.matcher(line.substring(line.indexOf(SIGNS))).matches();
    }

    private boolean isOpenIn(MatchedBlockParser matched) {
        if (!(matched.getBlockParser() instanceof ParagraphParser parser)) {
            return false;
        }
        if (!parser.getBlock().equals(paragraph)) {
            paragraph = parser.getBlock();
            searched = 0;
            open = false;
        }
        List<BasedSequence> lines = parser.getBlockContent().getLines();
        for (; searched < lines.size(); searched++) {
            open ^= CODE.matcher(lines.get(searched)).replaceAll("").split("\\$\\$", -1).length % 2 == 0;
        }
        return open;
    }

    /** In a formula that has started inside a paragraph, a lone = or - underlines nothing. */
    private Optional<BlockStart> goOn(ParserState state, MatchedBlockParser matched) {
        if (closingLineEnd(state, false, false) < 0) {
            return Optional.empty();
        }
        BlockContent above = matched.getBlockParser().getBlockContent();
        Prose prose = new Prose();
        prose.getBlockContent().addAll(above.getLines(), above.getLineIndents());
        paragraph = prose.getBlock();
        return Optional.of(BlockStart.of(prose).atIndex(state.getIndex()).replaceActiveBlockParser());
    }

    /**
     * Where the line ends that has the next signs, or -1.
     *
     * @param fenced whether the opening signs stand alone. Only then may there be blank lines
     * @param last whether the signs must end their line
     */
    private int closingLineEnd(ParserState state, boolean fenced, boolean last) {
        BasedSequence text = state.getLine().getBaseSequence();
        boolean gap = false;
        boolean afterBlank = false;
        int at = state.getLineEndIndex();
        while (at < text.length() && (fenced || at >= barren)) {
            int end = endOfLine(text, at);
            String line = content(text, at, end);
            if (line.contains(SIGNS)) {
                boolean opensAnother = afterBlank
                        && at > state.getLineEndIndex() + line.length()
                        && !content(text, end, endOfLine(text, end)).isEmpty();
                return (gap ? line.startsWith(SIGNS) && closes(line) && !opensAnother : !last || closes(line))
                        ? end
                        : -1;
            }
            afterBlank = line.isEmpty();
            gap |= afterBlank;
            if ((gap && (!fenced || UNDERLINE.matcher(line).matches()))
                    || ENDS_SEARCH.matcher(line).matches()) {
                break;
            }
            at = end;
        }
        barren = fenced ? barren : Math.max(barren, at);
        return -1;
    }

    private static int endOfLine(BasedSequence text, int start) {
        int found = text.indexOf('\n', start);
        return found < 0 ? text.length() : found + 1;
    }

    /** Without the marks of quotes. */
    private static String content(BasedSequence text, int start, int end) {
        int at = start;
        while (at < end && " \t>".indexOf(text.charAt(at)) >= 0) {
            at++;
        }
        return text.subSequence(at, end).toString().strip();
    }

    /** A paragraph that nothing interrupts while a formula is open in it. */
    private static final class Prose extends ParagraphParser {
        private boolean closed;

        @Override
        public void addLine(ParserState state, BasedSequence line) {
            super.addLine(state, line);
            closed ^= line.toString().split("\\$\\$", -1).length % 2 == 0;
        }

        @Override
        public boolean isInterruptible() {
            return closed;
        }
    }

    private static final class Formula extends AbstractBlockParser {
        private final MathBlock block = new MathBlock();
        private final BlockContent content = new BlockContent();
        private final int end;

        Formula(int end) {
            this.end = end;
        }

        @Override
        public Block getBlock() {
            return block;
        }

        @Override
        public @Nullable BlockContinue tryContinue(ParserState state) {
            return state.getLineStart() < end ? BlockContinue.atIndex(state.getIndex()) : BlockContinue.none();
        }

        @Override
        public void addLine(ParserState state, BasedSequence line) {
            content.add(line, state.getIndent());
        }

        @Override
        public void closeBlock(ParserState state) {
            block.setContent(content);
        }
    }
}
