package org.pecia.editing.formula;

import java.util.HashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.scilab.forge.jlatexmath.SymbolAtom;
import org.scilab.forge.jlatexmath.TeXFormula;

/**
 * A table of JLaTeXMath that hands out nothing twice. The library changes its symbols in place, so one {@code \sum\nolimits} or
 * <code>{,}</code> would otherwise change every later sum and comma.
 */
@SuppressWarnings("serial") // It is never serialized.
final class Unshared<V> extends HashMap<String, V> {
    private final UnaryOperator<@Nullable V> copy;

    private Unshared(UnaryOperator<@Nullable V> copy) {
        this.copy = copy;
    }

    static void install() {
        // It parses a predefined formula again when it finds none.
        TeXFormula.predefinedTeXFormulas = new Unshared<>(formula -> null);
        Map<String, SymbolAtom> symbols = new Unshared<>(symbol -> (SymbolAtom) symbol.clone());
        symbols.putAll(SymbolAtom.symbols);
        SymbolAtom.symbols = symbols;
    }

    @Override
    public @Nullable V get(Object name) {
        V shared = super.get(name);
        return shared == null ? null : copy.apply(shared);
    }
}
