package org.pecia.editing.markdown;

import com.vladsch.flexmark.parser.block.AbstractBlockParser;
import com.vladsch.flexmark.parser.block.BlockContinue;
import com.vladsch.flexmark.parser.block.ParserState;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import org.jspecify.annotations.Nullable;

/** Reads a container whose later lines are indented. A line that has only the indentation belongs to it, as one is about to type there. */
final class IndentedParser extends AbstractBlockParser {
    private final Block block;
    private final int indent;
    private final int start;
    private int end;

    IndentedParser(Block block, BasedSequence firstLine, int indent) {
        this.block = block;
        this.indent = indent;
        start = firstLine.getStartOffset();
        end = firstLine.getEndOffset();
    }

    @Override
    public Block getBlock() {
        return block;
    }

    @Override
    public boolean isContainer() {
        return true;
    }

    @Override
    public boolean canContain(ParserState state, com.vladsch.flexmark.parser.block.BlockParser parser, Block child) {
        return true;
    }

    @Override
    public @Nullable BlockContinue tryContinue(ParserState state) {
        if (state.getIndent() >= indent) {
            end = state.getLine().getEndOffset();
            return BlockContinue.atColumn(state.getColumn() + indent);
        }
        return state.isBlank() ? BlockContinue.atIndex(state.getNextNonSpaceIndex()) : BlockContinue.none();
    }

    @Override
    public void closeBlock(ParserState state) {
        Node last = block.getLastChild();
        block.setChars(state.getLine().baseSubSequence(start, Math.max(end, last == null ? 0 : last.getEndOffset())));
    }
}
