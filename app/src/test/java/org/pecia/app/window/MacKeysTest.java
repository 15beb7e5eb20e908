package org.pecia.app.window;

import static javafx.scene.input.KeyCode.ALT;
import static javafx.scene.input.KeyCode.BACK_SPACE;
import static javafx.scene.input.KeyCode.DELETE;
import static javafx.scene.input.KeyCode.DOWN;
import static javafx.scene.input.KeyCode.LEFT;
import static javafx.scene.input.KeyCode.META;
import static javafx.scene.input.KeyCode.RIGHT;
import static javafx.scene.input.KeyCode.SHIFT;
import static javafx.scene.input.KeyCode.UP;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javafx.scene.Node;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCodeCombination;
import javafx.scene.input.KeyCombination.ModifierValue;
import javafx.scene.input.KeyEvent;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.pecia.editing.page.MarkMode;
import org.pecia.editing.system.OperatingSystem;
import org.pecia.ui.Appearance;
import org.pecia.ui.Preferences;

/** The real window with the Mac's keys and menus. */
class MacKeysTest extends WindowFixture {
    private static final String PAGE = "# Page\n\n- One **bold word** and [a link](a.md) here\n\nLast words\n";

    @BeforeEach
    void becomeAMac() {
        Preferences.Store store = appearance.preferences().store();
        appearance = TestWindow.fx(() -> new Appearance(new Preferences(store, OperatingSystem.MACOS)));
    }

    private TestWindow openOn(String text, MarkMode marks) {
        TestWindow.onFx(() -> appearance.preferences().marks.set(marks));
        guide = database.document("Page", text);
        return open(database.as("writer"), guide.id()).awaitWholeText(text).settled();
    }

    /** The headless keyboard has no ⌘, so the key enters where the toolkit would send it. */
    private static TestWindow press(TestWindow window, KeyCode... keys) {
        List<KeyCode> held = List.of(keys);
        Node focused = window.focused();
        TestWindow.onFx(() -> focused.fireEvent(new KeyEvent(
                KeyEvent.KEY_PRESSED,
                KeyEvent.CHAR_UNDEFINED,
                "",
                keys[keys.length - 1],
                held.contains(SHIFT),
                false,
                held.contains(ALT),
                held.contains(META))));
        return window.settled();
    }

    private static void undo(TestWindow window) {
        window.press(KeyCode.SHORTCUT, KeyCode.Z).awaitWholeText(PAGE);
    }

    @Test
    void optionGoesByWordsAndParagraphsAndCommandToTheEdgesPastHiddenMarks() {
        TestWindow writer = openOn(PAGE, MarkMode.NEVER).caretAfter("One");

        assertThat(press(writer, ALT, RIGHT).caret()).isEqualTo(PAGE.indexOf(" word**"));
        assertThat(press(writer, ALT, SHIFT, RIGHT).selected()).isEqualTo(" word");
        assertThat(press(writer.caretAfter("her"), ALT, LEFT).caret()).isEqualTo(PAGE.indexOf("here"));
        assertThat(press(writer, META, SHIFT, RIGHT).selected()).isEqualTo("here");
        assertThat(press(writer, META, LEFT).caret()).isEqualTo(PAGE.indexOf("One"));
        assertThat(press(writer, ALT, DOWN).caret()).isEqualTo(PAGE.indexOf("\n\nLast"));
        assertThat(press(writer, ALT, DOWN).caret()).isEqualTo(PAGE.length() - 1);
        assertThat(press(writer, ALT, SHIFT, UP).selected()).isEqualTo("Last words");
        assertThat(press(writer, ALT, UP).caret()).isEqualTo(PAGE.indexOf("One"));
        assertThat(press(writer, META, UP).caret()).isEqualTo(PAGE.indexOf("Page"));
        assertThat(press(writer, META, SHIFT, DOWN).selected())
                .startsWith("Page")
                .contains("Last words");
        assertThat(writer.wholeText()).isEqualTo(PAGE);
    }

    @Test
    void deletingAWordOrALineLeavesNoHalfOfAPairAndIsOneStepOfUndo() {
        TestWindow writer = openOn(PAGE, MarkMode.NEVER);

        undo(press(writer.caretAfter("a link"), ALT, BACK_SPACE).awaitWholeText(PAGE.replace("a link", "a ")));
        undo(press(writer.caretAfter("and"), ALT, DELETE).awaitWholeText(PAGE.replace(" [a link", "[ link")));
        undo(press(writer.caretAfter("bo"), META, BACK_SPACE).awaitWholeText(PAGE.replace("One **bo", "**")));
        undo(press(writer.caretAfter("wo"), META, DELETE)
                .awaitWholeText(PAGE.replace("rd** and [a link](a.md) here", "**")));
        press(writer.caretAfter("here"), META, BACK_SPACE).awaitWholeText("# Page\n\n- \n\nLast words\n");
        awaitHolder("Page", "writer");
    }

    @Test
    void commandBackspaceStopsAtTheBarOfACellAndJoinsFromTheStartOfALine() {
        String text = "# Page\n\n| a | b |\n|---|---|\n| tea | two cups |\n\nOne\n\nTwo\n";
        TestWindow writer = openOn(text, MarkMode.AT_CARET);

        press(writer.caretAfter("two cu"), META, BACK_SPACE).awaitWholeText(text.replace("two cu", ""));
        press(press(writer.caretAfter("Tw"), META, LEFT), META, BACK_SPACE)
                .awaitWholeText(text.replace("two cu", "").replace("One\n\n", "One"));
    }

    @Test
    void inTheSourceMarksGoAsAnyOtherText() {
        TestWindow writer = openOn(PAGE, MarkMode.SOURCE);

        undo(press(writer.caretAfter("Last words"), ALT, BACK_SPACE).awaitWholeText(PAGE.replace("t words", "t ")));
        press(writer.caretAfter("bo"), META, BACK_SPACE).awaitWholeText(PAGE.replace("- One **bo", ""));
    }

    @Test
    void noneOfThemChangesAHeldSectionOrMovesIt() {
        guide.hold("reviewer", "Plan");
        TestWindow writer = open("writer").awaitWords("#lease", "reviewer").caretAfter("launch");

        for (KeyCode held : List.of(ALT, META)) {
            for (KeyCode key : List.of(BACK_SPACE, DELETE, LEFT, RIGHT, UP, DOWN)) {
                assertThat(press(writer.caretAfter("launch"), held, key).wholeText())
                        .isEqualTo(GUIDE);
            }
        }
        assertThat(guide.text()).isEqualTo(GUIDE);
    }

    @Test
    void theMenusAreTheSystemsAndTakeNoKeyOfTheText() {
        TestWindow writer = open("writer");
        MenuBar bar = (MenuBar) writer.find("#menu-bar");
        List<String> sharing = new ArrayList<>();

        TestWindow.onFx(() -> {
            for (Menu menu : bar.getMenus()) {
                menu.show();
                menu.getItems().stream().filter(MacKeysTest::hasATextKey).forEach(item -> sharing.add(item.getId()));
                menu.hide();
            }
        });

        assertThat(TestWindow.fx(bar::isUseSystemMenuBar)).isTrue();
        assertThat(sharing)
                .as("those that work only in the outline")
                .containsExactly("section-up", "section-down", "section-promote", "section-demote", "section-delete");
        List<MenuItem> items = TestWindow.fx(() -> bar.getMenus().stream()
                .flatMap(menu -> menu.getItems().stream())
                .toList());
        assertThat(items).as("a closed menu's").allMatch(item -> item.getAccelerator() == null);

        TestWindow.onFx(() -> items.stream()
                .filter(item -> "documents-new".equals(item.getId()))
                .forEach(MenuItem::fire));
        writer.find(".sheet");
        assertThat(TestWindow.fx(() -> bar.getMenus().stream().allMatch(Menu::isDisable)))
                .as("disabled under a dialog")
                .isTrue();
    }

    private static boolean hasATextKey(MenuItem item) {
        return item.getAccelerator() instanceof KeyCodeCombination keys
                && Set.of(LEFT, RIGHT, UP, DOWN, BACK_SPACE, DELETE).contains(keys.getCode())
                && !(keys.getAlt() == ModifierValue.DOWN && keys.getShortcut() == ModifierValue.DOWN);
    }
}
