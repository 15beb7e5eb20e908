package org.pecia.editing.markdown;

import com.vladsch.flexmark.ext.gfm.strikethrough.StrikethroughExtension;
import com.vladsch.flexmark.ext.gfm.tasklist.TaskListExtension;
import com.vladsch.flexmark.parser.Parser;
import com.vladsch.flexmark.parser.core.ReferencePreProcessorFactory;
import com.vladsch.flexmark.util.data.MutableDataSet;
import java.util.ArrayList;
import java.util.List;

/**
 * flexmark, brought up to today's GFM. It follows CommonMark 0.28 and takes quadratic time on long paragraphs, so some of its
 * rules are replaced here. All three parsers find the same blocks, and so the sections agree with the page and the HTML.
 */
final class Parsers {
    /** Reads inside no block but a heading, as sections depend on blocks alone. */
    static final Parser OUTLINE =
            builder(new MutableDataSet(), false).extensions(Dialects.BLOCKS).build();

    private Parsers() {}

    /** A class of its own, so that an import loads none of it. */
    static final class Full {
        static final Parser HTML = parser(new MutableDataSet());

        /** On the page, an item must show as one before it has any words. */
        static final Parser PAGE = parser(new MutableDataSet()
                .set(Parser.LISTS_EMPTY_BULLET_SUB_ITEM_INTERRUPTS_ITEM_PARAGRAPH, true)
                .set(Parser.LISTS_EMPTY_ORDERED_SUB_ITEM_INTERRUPTS_ITEM_PARAGRAPH, true));

        private Full() {}

        private static Parser parser(MutableDataSet options) {
            return builder(options, true)
                    .extensions(List.of(StrikethroughExtension.create()))
                    .extensions(Dialects.ALL)
                    .build();
        }
    }

    private static Parser.Builder builder(MutableDataSet options, boolean inFull) {
        List<String> blockTags = new ArrayList<>(Parser.HTML_BLOCK_TAGS.get(null));
        blockTags.removeAll(List.of("math", "meta", "source"));
        blockTags.add("search");
        options.set(Parser.HTML_BLOCK_TAGS, blockTags)
                .set(Parser.HEADING_PARSER, false)
                .set(Parser.FENCED_CODE_BLOCK_PARSER, false)
                .set(Parser.HTML_BLOCK_PARSER, false)
                .set(Parser.THEMATIC_BREAK_PARSER, false)
                .set(Parser.LIST_BLOCK_PARSER, false);
        return Parser.builder(options)
                .customBlockParserFactory(new NestingCap())
                .customBlockParserFactory(new BlockStarts(inFull))
                .blockPreProcessorFactory(new LongBlocks())
                // flexmark drops its reader of link definitions when it is given another inline parser.
                .paragraphPreProcessorFactory(new ReferencePreProcessorFactory())
                .customInlineParserFactory((given, special, delimiters, processors, links, extensions) ->
                        new SpacedAddresses(given, special, delimiters, processors, links, extensions, inFull))
                .extensions(List.of(TaskListExtension.create()));
    }
}
