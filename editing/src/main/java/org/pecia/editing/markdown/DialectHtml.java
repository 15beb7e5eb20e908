package org.pecia.editing.markdown;

import com.vladsch.flexmark.ast.FencedCodeBlock;
import com.vladsch.flexmark.ast.HardLineBreak;
import com.vladsch.flexmark.ast.HtmlBlock;
import com.vladsch.flexmark.ast.Paragraph;
import com.vladsch.flexmark.ast.SoftLineBreak;
import com.vladsch.flexmark.html.HtmlWriter;
import com.vladsch.flexmark.html.renderer.NodeRendererContext;
import com.vladsch.flexmark.html.renderer.NodeRenderingHandler;
import com.vladsch.flexmark.util.ast.Node;
import com.vladsch.flexmark.util.sequence.Escaping;
import java.util.Set;
import java.util.regex.Matcher;
import org.jspecify.annotations.Nullable;

/** The HTML of the dialects. */
final class DialectHtml {
    private DialectHtml() {}

    static Set<NodeRenderingHandler<?>> handlers() {
        return Set.of(
                new NodeRenderingHandler<>(MathSpan.class, (node, context, html) -> span("math", node.tex(), html)),
                new NodeRenderingHandler<>(MathBlock.class, (node, context, html) -> div("math", node.tex(), html)),
                new NodeRenderingHandler<>(FencedCodeBlock.class, DialectHtml::code),
                new NodeRenderingHandler<>(
                        Placeholder.class,
                        (node, context, html) -> span("placeholder", node.unescaped(node.getChars()), html)),
                new NodeRenderingHandler<>(
                        Placeholder.Lines.class,
                        (node, context, html) -> div(
                                "placeholder",
                                node.getLineCount() > 0 ? node.getContentChars() : node.getChars(),
                                html)),
                new NodeRenderingHandler<>(HtmlBlock.class, DialectHtml::components),
                new NodeRenderingHandler<>(WikiLink.class, (node, context, html) -> wikiLink(node, html)),
                new NodeRenderingHandler<>(Callout.class, DialectHtml::callout),
                new NodeRenderingHandler<>(Callout.Title.class, DialectHtml::title),
                new NodeRenderingHandler<>(Callout.Fence.class, (node, context, html) -> {
                    if (node.opens) {
                        div("placeholder", node.getChars(), html);
                    }
                }),
                new NodeRenderingHandler<>(Description.Terms.class, DialectHtml::terms),
                new NodeRenderingHandler<>(Description.class, DialectHtml::description));
    }

    static boolean isMath(FencedCodeBlock code) {
        return code.getInfo().toString().strip().equals("math");
    }

    private static void code(FencedCodeBlock code, NodeRendererContext context, HtmlWriter html) {
        if (isMath(code)) {
            div("math", code.getContentChars(), html);
        } else {
            context.delegateRender();
        }
    }

    /** A plain element that opens and closes in one block of HTML is no component, whatever its name. */
    private static void components(HtmlBlock block, NodeRendererContext context, HtmlWriter html) {
        String source = block.getContentChars().toString().strip();
        Matcher component = Placeholder.COMPONENT.matcher(source);
        if (source.startsWith("<!")
                || OpenBlocks.RAW_TAG.matcher(source).lookingAt()
                || !component.find()
                || (source.startsWith("<" + component.group(1) + ">\n")
                        && source.indexOf('<', 1)
                                == source.length() - component.group(1).length() - "</>".length())) {
            context.delegateRender();
        } else if (component.replaceAll("").isBlank()) {
            div("placeholder", source, html);
        } else {
            html.line()
                    .rawPre(component.replaceAll(tag -> Matcher.quoteReplacement(
                            "<span class=\"placeholder\">" + Escaping.escapeHtml(tag.group(), false) + "</span>")))
                    .line();
        }
    }

    private static void wikiLink(WikiLink link, HtmlWriter html) {
        if (link.isImage()) {
            html.attr("src", link.address()).attr("alt", link.description());
            if (!link.width().isEmpty()) {
                html.attr("width", link.width());
            }
            html.withAttr().tagVoid("img");
            return;
        }
        if (link.embeds()) {
            html.attr("class", "embed");
        }
        html.attr("href", link.address())
                .withAttr()
                .tag("a")
                .text(link.unescaped(link.words()))
                .tag("/a");
    }

    private static void callout(Callout callout, NodeRendererContext context, HtmlWriter html) {
        html.line()
                .attr("class", "callout " + callout.title().kind.styleClass())
                .withAttr()
                .tag("div");
        context.renderChildren(callout);
        html.tag("/div").line();
    }

    private static void title(Callout.Title title, NodeRendererContext context, HtmlWriter html) {
        html.raw("<p class=\"callout-title\">");
        if (title.words.isEmpty()) {
            html.text(title.label());
        }
        context.renderChildren(title);
        html.raw("</p>").line();
    }

    private static void terms(Description.Terms terms, NodeRendererContext context, HtmlWriter html) {
        if (!(terms.getPrevious() instanceof Description)) {
            html.line().withAttr().tag("dl").line();
        }
        html.tag("dt");
        for (Node child : terms.getChildren()) {
            if (child instanceof SoftLineBreak || child instanceof HardLineBreak) {
                html.tag("/dt").line().tag("dt");
            } else {
                context.render(child);
            }
        }
        html.tag("/dt").line();
    }

    private static void description(Description description, NodeRendererContext context, HtmlWriter html) {
        if (!isInList(description.getPrevious())) {
            html.line().tag("dl").line();
        }
        html.withAttr().tag("dd");
        boolean tight = description.getFirstChild() instanceof Paragraph only && only.getNext() == null;
        context.renderChildren(tight ? description.getFirstChild() : description);
        html.tag("/dd").line();
        if (!isInList(description.getNext())) {
            html.tag("/dl").line();
        }
    }

    private static boolean isInList(@Nullable Node node) {
        return node instanceof Description || node instanceof Description.Terms;
    }

    private static void span(String styleClass, String text, HtmlWriter html) {
        html.raw("<span class=\"" + styleClass + "\">").text(text).raw("</span>");
    }

    private static void div(String styleClass, CharSequence text, HtmlWriter html) {
        html.line().attr("class", styleClass).withAttr().tag("div");
        html.openPre().text(text.toString().strip()).closePre();
        html.tag("/div").line();
    }
}
