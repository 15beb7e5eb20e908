package org.pecia.editing.markdown;

import com.vladsch.flexmark.ext.footnotes.FootnoteBlock;
import com.vladsch.flexmark.ext.footnotes.internal.FootnoteBlockParser;
import com.vladsch.flexmark.ext.footnotes.internal.FootnoteOptions;
import com.vladsch.flexmark.parser.block.BlockContinue;
import com.vladsch.flexmark.parser.block.BlockParser;
import com.vladsch.flexmark.parser.block.BlockParserFactory;
import com.vladsch.flexmark.parser.block.BlockStart;
import com.vladsch.flexmark.parser.block.CustomBlockParserFactory;
import com.vladsch.flexmark.parser.block.MatchedBlockParser;
import com.vladsch.flexmark.parser.block.ParserState;
import com.vladsch.flexmark.parser.core.BlockQuoteParser;
import com.vladsch.flexmark.parser.core.IndentedCodeBlockParser;
import com.vladsch.flexmark.parser.core.ListBlockParser;
import com.vladsch.flexmark.parser.core.ThematicBreakParser;
import com.vladsch.flexmark.util.ast.BlockContent;
import com.vladsch.flexmark.util.data.DataHolder;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decides by a line's first character which block it starts. Quotes, indented code and the dialects have their own factories. */
record BlockStarts(boolean inFull) implements CustomBlockParserFactory {
    private static final int CODE_INDENT = 4;
    private static final Pattern ONE = Pattern.compile("0*+1[.)]");
    private static final Pattern NOTE = Pattern.compile("\\[\\^([^\\[\\]]{1,999}+)\\]:");

    @Override
    public BlockParserFactory apply(DataHolder options) {
        BlockParserFactory html = HtmlBlocks.factory(options);
        BlockParserFactory lists = new ListBlockParser.Factory().apply(options);
        BlockParserFactory tables = TableParser.factory(inFull);
        return (state, matched) -> {
            if (state.getIndent() >= CODE_INDENT) {
                return BlockStart.none();
            }
            char first = state.getLine().charAt(state.getNextNonSpaceIndex());
            return switch (first) {
                case '#' -> HeadingStarts.atx(state);
                case '=' -> HeadingStarts.setext(state, matched);
                case '`', '~' -> FenceParser.start(state);
                case '<' -> html.tryStart(state, matched);
                case '[' -> note(state);
                case '|', ':' -> tables.tryStart(state, matched);
                case '_' -> rule(state);
                case '*' -> firstOf(state, matched, (at, in) -> rule(at), lists);
                case '-' -> firstOf(state, matched, HeadingStarts::setext, (at, in) -> rule(at), lists, tables);
                case '+' -> lists.tryStart(state, matched);
                // Only a list that starts at 1 can follow a paragraph's line, also inside an item.
                default ->
                    Character.isDigit(first)
                                    && (!matched.getBlockParser().isParagraphParser()
                                            || ONE.matcher(rest(state)).lookingAt())
                            ? lists.tryStart(state, matched)
                            : BlockStart.none();
            };
        };
    }

    /** The line from its first character that is no space, without its line end. */
    static BasedSequence rest(ParserState state) {
        return state.getLine().subSequence(state.getNextNonSpaceIndex());
    }

    /**
     * Starts a block that is made of the last lines of the open paragraph.
     *
     * @param kept how many lines stay a paragraph
     */
    static BlockStart takingLines(BlockParser block, int kept, ParserState state, MatchedBlockParser paragraph) {
        BlockStart start = BlockStart.of(block).atIndex(state.getLine().length());
        if (kept == 0) {
            return start.replaceActiveBlockParser();
        }
        BlockContent content = paragraph.getBlockParser().getBlockContent();
        int count = content.getLineCount();
        content.getLines().subList(kept, count).clear();
        content.getLineIndents().subList(kept, count).clear();
        return start;
    }

    private static BlockStart firstOf(ParserState state, MatchedBlockParser matched, BlockParserFactory... factories) {
        for (BlockParserFactory factory : factories) {
            BlockStart start = factory.tryStart(state, matched);
            if (start != null) {
                return start;
            }
        }
        return BlockStart.none();
    }

    private static BlockStart rule(ParserState state) {
        BasedSequence line = rest(state);
        int marks = 0;
        for (int i = 0; i < line.length(); i++) {
            char letter = line.charAt(i);
            if (letter == line.charAt(0)) {
                marks++;
            } else if (letter != ' ' && letter != '\t') {
                return BlockStart.none();
            }
        }
        return marks < 3
                ? BlockStart.none()
                : BlockStart.of(new ThematicBreakParser(state.getLine().subSequence(state.getIndex())))
                        .atIndex(state.getLine().length());
    }

    private static BlockStart note(ParserState state) {
        BasedSequence line = rest(state);
        Matcher label = NOTE.matcher(line);
        if (!label.lookingAt()) {
            return BlockStart.none();
        }
        FootnoteBlockParser parser = new FootnoteBlockParser(new FootnoteOptions(state.getProperties()), CODE_INDENT) {
            @Override
            public BlockContinue tryContinue(ParserState next) {
                // flexmark would take a tab and three letters for the indent.
                return !next.isBlank() && next.getIndent() >= CODE_INDENT
                        ? BlockContinue.atColumn(next.getColumn() + CODE_INDENT)
                        : super.tryContinue(next);
            }
        };
        FootnoteBlock note = (FootnoteBlock) parser.getBlock();
        note.setOpeningMarker(line.subSequence(0, label.start(1)));
        note.setText(line.subSequence(label.start(1), label.end(1)).trim());
        note.setClosingMarker(line.subSequence(label.end(1), label.end()));
        return BlockStart.of(parser).atIndex(state.getNextNonSpaceIndex() + label.end());
    }

    @Override
    public Set<Class<?>> getAfterDependents() {
        return Set.of(BlockQuoteParser.Factory.class);
    }

    @Override
    public Set<Class<?>> getBeforeDependents() {
        return Set.of(IndentedCodeBlockParser.Factory.class);
    }

    @Override
    public boolean affectsGlobalScope() {
        return false;
    }
}
