package org.pecia.editing.markdown;

import com.vladsch.flexmark.ast.HtmlBlock;
import com.vladsch.flexmark.parser.Parser;
import com.vladsch.flexmark.parser.block.AbstractBlockParser;
import com.vladsch.flexmark.parser.block.BlockContinue;
import com.vladsch.flexmark.parser.block.BlockParserFactory;
import com.vladsch.flexmark.parser.block.BlockStart;
import com.vladsch.flexmark.parser.block.ParserState;
import com.vladsch.flexmark.parser.core.HtmlBlockParser;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.ast.BlockContent;
import com.vladsch.flexmark.util.data.DataHolder;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The HTML blocks that flexmark reads otherwise than CommonMark 0.31. It is left the rest. */
final class HtmlBlocks extends AbstractBlockParser {
    private static final Pattern RAW = Pattern.compile("(?i)<(?:script|pre|style|textarea)(?![^\\s>])");
    private static final Pattern RAW_END = Pattern.compile("(?i)</(?:script|pre|style|textarea)>");
    private static final Pattern DECLARATION = Pattern.compile("<![A-Za-z]");
    private static final Pattern DECLARATION_END = Pattern.compile(">");
    private static final Pattern TAG = Pattern.compile("</?([A-Za-z][A-Za-z0-9:-]*+)");

    private final HtmlBlock block = new HtmlBlock();
    private final BlockContent content = new BlockContent();
    private final Pattern end;
    private boolean ended;

    private HtmlBlocks(Pattern end) {
        this.end = end;
    }

    static BlockParserFactory factory(DataHolder options) {
        BlockParserFactory others = new HtmlBlockParser.Factory().apply(options);
        List<String> blockTags = Parser.HTML_BLOCK_TAGS.get(options);
        return (state, matched) -> {
            BasedSequence line = BlockStarts.rest(state);
            boolean raw = RAW.matcher(line).lookingAt();
            if (raw || DECLARATION.matcher(line).lookingAt()) {
                return BlockStart.of(new HtmlBlocks(raw ? RAW_END : DECLARATION_END))
                        .atIndex(state.getIndex());
            }
            // A line with one inline tag continues a paragraph, also that of a list or quote above it.
            Matcher tag = TAG.matcher(line);
            return state.getActiveBlockParser().isParagraphParser()
                            && tag.lookingAt()
                            && !blockTags.contains(tag.group(1).toLowerCase(Locale.ROOT))
                    ? BlockStart.none()
                    : others.tryStart(state, matched);
        };
    }

    @Override
    public Block getBlock() {
        return block;
    }

    @Override
    public BlockContinue tryContinue(ParserState state) {
        return ended ? BlockContinue.none() : BlockContinue.atIndex(state.getIndex());
    }

    @Override
    public void addLine(ParserState state, BasedSequence line) {
        ended = end.matcher(line).find();
        content.add(line, state.getIndent());
    }

    @Override
    public void closeBlock(ParserState state) {
        block.setContent(content);
    }
}
