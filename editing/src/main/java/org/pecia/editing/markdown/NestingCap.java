package org.pecia.editing.markdown;

import com.vladsch.flexmark.ast.ListBlock;
import com.vladsch.flexmark.ast.Paragraph;
import com.vladsch.flexmark.parser.block.BlockParserFactory;
import com.vladsch.flexmark.parser.block.BlockStart;
import com.vladsch.flexmark.parser.block.CustomBlockParserFactory;
import com.vladsch.flexmark.parser.core.BlockQuoteParser;
import com.vladsch.flexmark.parser.core.ParagraphParser;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.data.DataHolder;
import java.util.Set;
import org.pecia.editing.text.Limits;

/** Each open container costs time on every line, so whatever stands deeper than the limit is read as a paragraph. */
final class NestingCap implements CustomBlockParserFactory {
    @Override
    public BlockParserFactory apply(DataHolder options) {
        return (state, matched) -> {
            if (state.getActiveBlockParsers().size() <= Limits.NESTING) {
                return BlockStart.none();
            }
            int depth = 0;
            for (Node node = matched.getBlockParser().getBlock(); node.getParent() != null; node = node.getParent()) {
                depth += node instanceof ListBlock || node instanceof Paragraph ? 0 : 1;
            }
            return depth > Limits.NESTING
                    ? BlockStart.of(new ParagraphParser()).atIndex(state.getNextNonSpaceIndex())
                    : BlockStart.none();
        };
    }

    @Override
    public Set<Class<?>> getAfterDependents() {
        return Set.of();
    }

    @Override
    public Set<Class<?>> getBeforeDependents() {
        return Set.of(BlockQuoteParser.Factory.class);
    }

    @Override
    public boolean affectsGlobalScope() {
        return false;
    }
}
