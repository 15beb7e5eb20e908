package org.pecia.ui.preview;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jsoup.nodes.Element;
import org.pecia.editing.formula.Formula;

/** Puts pictures in place of the TeX in a part of the preview. For one thread; blocks. */
final class Formulas {
    private static final int SIZE = 17;
    private static final int TEXT_SIZE = 15;
    private static final int SCALE = 2;
    private static final int LIGHT = 0x1f2328;
    private static final int DARK = 0xc9d1d9;

    /** The page decodes its pictures on the UI thread. The formulas that exceed this in one part are shown as TeX. */
    private static final int MOST_BYTES = 3 << 20;

    private static final int LEAST_BYTES = 1500;

    private record Key(String tex, boolean display, boolean dark) {}

    /** Each key draws its section again, so the latest formulas are kept. */
    private final Map<Key, Formula> known = new HashMap<>();

    private int knownBytes;

    void draw(Element body, boolean dark) {
        if (knownBytes > 3 * MOST_BYTES) {
            known.clear();
            knownBytes = 0;
        }
        int spent = 0;
        for (Element math : body.select(".math")) {
            Key key = new Key(math.wholeText().strip(), math.nameIs("div"), dark);
            math.empty().attr("dir", "ltr");
            if (spent > MOST_BYTES) {
                math.appendElement("code").text(key.tex());
                continue;
            }
            Formula formula = known.computeIfAbsent(key, this::draw);
            spent += bytes(formula);
            if (formula instanceof Formula.Drawn drawn) {
                math.appendElement("img")
                        .attr("src", drawn.dataUri())
                        .attr("alt", key.tex())
                        .attr(
                                "style",
                                "width:" + ems(drawn.width()) + ";height:" + ems(drawn.height()) + ";vertical-align:"
                                        + ems(-drawn.depth()));
            } else if (formula instanceof Formula.Refused refused) {
                math.addClass("refused")
                        .attr("title", refused.reason())
                        .appendElement("code")
                        .text(key.tex());
                if (key.display()) {
                    math.appendElement("span").addClass("reason").text(refused.reason());
                }
            }
        }
    }

    private Formula draw(Key key) {
        Formula formula = Formula.draw(key.tex(), key.display(), SIZE, key.dark() ? DARK : LIGHT, SCALE);
        knownBytes += bytes(formula) + key.tex().length();
        return formula;
    }

    private static int bytes(Formula formula) {
        return Math.max(LEAST_BYTES, formula instanceof Formula.Drawn drawn ? drawn.png().length : 0);
    }

    private static String ems(double pixels) {
        return String.format(Locale.ROOT, "%.3fem", pixels / TEXT_SIZE);
    }
}
