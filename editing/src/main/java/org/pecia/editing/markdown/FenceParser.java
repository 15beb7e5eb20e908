package org.pecia.editing.markdown;

import com.vladsch.flexmark.ast.FencedCodeBlock;
import com.vladsch.flexmark.parser.block.BlockContinue;
import com.vladsch.flexmark.parser.block.BlockStart;
import com.vladsch.flexmark.parser.block.ParserState;
import com.vladsch.flexmark.parser.core.FencedCodeBlockParser;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fenced code. Beyond flexmark's, tildes may follow a fence of tildes, a tab may indent it, and it may be long. */
final class FenceParser extends FencedCodeBlockParser {
    private static final Pattern OPENING = Pattern.compile("`{3,}+(?=[^`]*+$)|~{3,}+");

    private final FencedCodeBlock code = (FencedCodeBlock) getBlock();
    private final List<BasedSequence> lines = new ArrayList<>();

    private FenceParser(ParserState state, BasedSequence marks) {
        super(
                state.getProperties(),
                marks.firstChar(),
                marks.length(),
                state.getIndent(),
                state.getNextNonSpaceIndex());
        code.setOpeningMarker(marks);
    }

    static BlockStart start(ParserState state) {
        BasedSequence line = BlockStarts.rest(state);
        Matcher marks = OPENING.matcher(line);
        return marks.lookingAt()
                ? BlockStart.of(new FenceParser(state, line.subSequence(0, marks.end())))
                        .atIndex(state.getNextNonSpaceIndex() + marks.end())
                : BlockStart.none();
    }

    @Override
    public BlockContinue tryContinue(ParserState state) {
        BlockContinue answer = super.tryContinue(state);
        return code.getClosingMarker().isNull()
                ? BlockContinue.atColumn(state.getColumn() + Math.min(getFenceIndent(), state.getIndent()))
                : answer;
    }

    @Override
    public void addLine(ParserState state, BasedSequence line) {
        lines.add(line);
    }

    @Override
    public void closeBlock(ParserState state) {
        LongBlocks.fewer(lines).forEach(line -> super.addLine(state, line));
        super.closeBlock(state);
    }
}
