package org.pecia.editing.markdown;

import com.vladsch.flexmark.ast.LinkRef;
import com.vladsch.flexmark.ext.autolink.AutolinkExtension;
import com.vladsch.flexmark.ext.emoji.EmojiExtension;
import com.vladsch.flexmark.ext.emoji.EmojiImageType;
import com.vladsch.flexmark.ext.emoji.EmojiShortcutType;
import com.vladsch.flexmark.ext.footnotes.Footnote;
import com.vladsch.flexmark.ext.footnotes.FootnoteBlock;
import com.vladsch.flexmark.ext.footnotes.FootnoteExtension;
import com.vladsch.flexmark.ext.gfm.strikethrough.StrikethroughExtension;
import com.vladsch.flexmark.ext.gfm.tasklist.TaskListExtension;
import com.vladsch.flexmark.ext.tables.TableRow;
import com.vladsch.flexmark.ext.tables.TablesExtension;
import com.vladsch.flexmark.html.AttributeProvider;
import com.vladsch.flexmark.html.HtmlRenderer;
import com.vladsch.flexmark.html.IndependentAttributeProviderFactory;
import com.vladsch.flexmark.html.renderer.LinkResolverContext;
import com.vladsch.flexmark.html.renderer.NodeRenderingHandler;
import com.vladsch.flexmark.parser.Parser;
import com.vladsch.flexmark.parser.core.ReferencePreProcessorFactory;
import com.vladsch.flexmark.util.ast.Block;
import com.vladsch.flexmark.util.ast.Document;
import com.vladsch.flexmark.util.data.DataHolder;
import com.vladsch.flexmark.util.data.MutableDataSet;
import com.vladsch.flexmark.util.misc.Extension;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** GitHub's Markdown as HTML. Raw HTML passes through, so the result is not safe to show. */
final class HtmlWriting {
    private static final DataHolder OPTIONS = new MutableDataSet()
            .set(TablesExtension.COLUMN_SPANS, false)
            .set(TablesExtension.MIN_HEADER_ROWS, 1)
            .set(TablesExtension.MAX_HEADER_ROWS, 1)
            .set(TablesExtension.APPEND_MISSING_COLUMNS, true)
            .set(TablesExtension.DISCARD_EXTRA_COLUMNS, true)
            .set(TablesExtension.HEADER_SEPARATOR_COLUMN_MATCH, true)
            .set(TablesExtension.MIN_SEPARATOR_DASHES, 1)
            .set(TablesExtension.WITH_CAPTION, false)
            .set(TaskListExtension.ITEM_DONE_MARKER, "<span class=\"task done\">☑</span> ")
            .set(TaskListExtension.ITEM_NOT_DONE_MARKER, "<span class=\"task\">☐</span> ")
            .set(EmojiExtension.USE_SHORTCUT_TYPE, EmojiShortcutType.GITHUB)
            .set(EmojiExtension.USE_IMAGE_TYPE, EmojiImageType.UNICODE_ONLY)
            .toImmutable();
    private static final List<Extension> SHARED = List.of(
            TablesExtension.create(),
            StrikethroughExtension.create(),
            TaskListExtension.create(),
            EmojiExtension.create());

    static final Parser PARSER = parser(OPTIONS);

    /** For the page, where an item must show as one before it has any words. */
    static final Parser PAGE_PARSER = parser(new MutableDataSet(OPTIONS)
            .set(Parser.LISTS_EMPTY_BULLET_SUB_ITEM_INTERRUPTS_ITEM_PARAGRAPH, true)
            .set(Parser.LISTS_EMPTY_ORDERED_SUB_ITEM_INTERRUPTS_ITEM_PARAGRAPH, true));

    private HtmlWriting() {}

    private static Parser parser(DataHolder options) {
        return Parser.builder(options)
                .extensions(SHARED)
                .extensions(Dialects.ALL)
                .extensions(List.of(FootnoteExtension.create(), AutolinkExtension.create()))
                .paragraphPreProcessorFactory(new ReferencePreProcessorFactory())
                .customInlineParserFactory(SpacedAddresses::new)
                .build();
    }

    /** Blocks say in {@code data-line} where they start, counted from {@code firstLine} at the offset {@code start}. */
    static String write(Document tree, String source, int start, int firstLine) {
        int[] lineEnds = IntStream.range(start, source.length())
                .filter(i -> source.charAt(i) == '\n')
                .toArray();
        return HtmlRenderer.builder(OPTIONS)
                .extensions(SHARED)
                .extensions(Dialects.ALL)
                .nodeRendererFactory(options -> HtmlWriting::handlers)
                .attributeProviderFactory(new IndependentAttributeProviderFactory() {
                    @Override
                    public AttributeProvider apply(LinkResolverContext context) {
                        return (node, part, attributes) -> {
                            if (node instanceof Block || node instanceof TableRow) {
                                int found = Arrays.binarySearch(lineEnds, node.getStartOffset());
                                attributes.replaceValue(
                                        "data-line", String.valueOf(firstLine + (found < 0 ? -found - 1 : found)));
                            }
                        };
                    }
                })
                .build()
                .render(tree);
    }

    /** Footnotes are numbered across the whole document, so here they are only marked. So is a link without its definition. */
    private static Set<NodeRenderingHandler<?>> handlers() {
        return Set.of(
                new NodeRenderingHandler<>(FootnoteBlock.class, (node, context, html) -> {}),
                new NodeRenderingHandler<>(
                        Footnote.class,
                        (node, context, html) -> html.attr(
                                        "data-note",
                                        Definitions.label(node.getText().toString()))
                                .withAttr()
                                .tag("sup")
                                .text(node.getChars())
                                .tag("/sup")),
                new NodeRenderingHandler<>(LinkRef.class, (node, context, html) -> {
                    boolean undefined = !node.isDefined() && (node.getText().isNotNull() || node.isDummyReference());
                    if (undefined) {
                        html.attr("data-undefined", node.getReference())
                                .withAttr()
                                .tag("span");
                    }
                    context.delegateRender();
                    if (undefined) {
                        html.tag("/span");
                    }
                }));
    }
}
