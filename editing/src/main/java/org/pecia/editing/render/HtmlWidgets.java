package org.pecia.editing.render;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.pecia.editing.markdown.Highlight;
import org.pecia.editing.markdown.Inline;
import org.pecia.editing.markdown.Shape;
import org.pecia.editing.markdown.SourceLine;
import org.pecia.editing.markdown.Syntax;

/** The raw HTML that the page draws as the exports read it: a lone image, and a page break. All other HTML stays source. */
public final class HtmlWidgets {
    private static final int LONGEST = 1000;
    private static final Pattern IMAGE =
            Pattern.compile("(?i)(?:<(?:p|div|center)\\b[^<>]*+>\\s*+)?<img\\s[^<>]*+>(?:\\s*+</(?:p|div|center)>)?");
    private static final Pattern BREAK = Pattern.compile("(?i)(?=.*page)(?:<[^<>]*+> *+){1,2}");

    private HtmlWidgets() {}

    /** Blocks. */
    public static Syntax added(String text, Syntax syntax) {
        List<SourceLine> lines = new ArrayList<>(syntax.lines());
        List<Inline> inlines = new ArrayList<>(syntax.inlines());
        int first = 0;
        for (Highlight html : syntax.highlights()) {
            if (html.kind() != Highlight.Kind.HTML || html.end() - html.start() > LONGEST) {
                continue;
            }
            String written = text.substring(html.start(), html.end());
            String source = written.strip();
            int start = html.start() + written.indexOf(source);
            int end = start + source.length();
            while (lines.get(first).end() < start) {
                first++;
            }
            SourceLine line = lines.get(first);
            boolean alone = line.shape().type() == Shape.Type.HTML;
            Element image =
                    IMAGE.matcher(source).matches() ? Sanitizer.clean(source).selectFirst("img[src]") : null;
            if (image != null && (alone || !source.contains("\n"))) {
                Matcher words = Pattern.compile("(?i)\\salt=[\"']([^\"'\\n]*+)").matcher(source);
                boolean described = words.find();
                inlines.add(new Inline(
                        Inline.Kind.IMAGE,
                        start,
                        start + (described ? words.start(1) : 0),
                        start + (described ? words.end(1) : 0),
                        end,
                        image.attr("src"),
                        image.attr("width")));
                for (int i = first; alone && i < lines.size() && lines.get(i).start() < end; i++) {
                    lines.set(
                            i,
                            lines.get(i)
                                    .as(Shape.Type.TEXT)
                                    .joined(i > first ? SourceLine.Join.FLOWS : SourceLine.Join.NONE));
                }
            } else if (alone
                    && BREAK.matcher(source).matches()
                    && !source.contains("\n")
                    && Sanitizer.clean(source).selectFirst(".page-break") != null) {
                lines.set(first, line.with(line.shape().as(Shape.Type.RULE, Shape.PAGE_BREAK)));
            }
        }
        return new Syntax(lines, syntax.highlights(), inlines);
    }
}
