package org.pecia.editing.markdown;

import com.vladsch.flexmark.ast.Paragraph;
import com.vladsch.flexmark.parser.block.BlockStart;
import com.vladsch.flexmark.parser.block.MatchedBlockParser;
import com.vladsch.flexmark.parser.block.ParserState;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.sequence.BasedSequence;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What follows a colon in a definition list. Each line of the paragraph above it is a term. */
final class Description extends Block {
    private static final int MOST_TERMS = 3;
    private static final int LONGEST_TERM = 200;
    private static final Pattern MARKER = Pattern.compile(":(?: {1,3}+|\\t)");
    private static final Pattern NO_TERM = Pattern.compile("\\s*+(?:\\||\\[[^\\]]*+]:|:?-++:? *+\\|)");

    /** The columns from its container's edge to its content. */
    final int indent;

    private Description(int indent) {
        this.indent = indent;
    }

    static Optional<BlockStart> start(ParserState state, MatchedBlockParser matched, BasedSequence line) {
        Matcher marker = MARKER.matcher(line);
        if (!marker.lookingAt()) {
            return Optional.empty();
        }
        Node above = matched.getBlockParser().getBlock().getLastChild();
        boolean follows = matched.getBlockParser().isParagraphParser()
                ? areTerms(matched.getBlockParser().getBlockContent().getLines())
                : above instanceof Description
                        || (above instanceof Paragraph terms
                                && terms.getLineCount() > 0
                                && areTerms(terms.getContentLines()));
        int indent = line.charAt(1) == '\t' ? 4 : state.getIndent() + marker.end();
        return follows
                ? Optional.of(BlockStart.of(new IndentedParser(new Description(indent), line, indent))
                        .atIndex(state.getNextNonSpaceIndex() + marker.end()))
                : Optional.empty();
    }

    /** Not a long paragraph, a link definition, or a table above pandoc's caption. */
    private static boolean areTerms(List<BasedSequence> lines) {
        return lines.size() <= MOST_TERMS
                && lines.stream()
                        .noneMatch(line -> line.length() > LONGEST_TERM
                                || NO_TERM.matcher(line).lookingAt());
    }

    @Override
    public BasedSequence[] getSegments() {
        return EMPTY_SEGMENTS;
    }

    /** The terms above a description. */
    static final class Terms extends Block {
        Terms(BasedSequence source) {
            super(source);
        }

        @Override
        public BasedSequence[] getSegments() {
            return EMPTY_SEGMENTS;
        }
    }
}
