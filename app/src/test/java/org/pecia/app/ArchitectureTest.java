package org.pecia.app;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.CopyOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.pecia.editing.files.Moves;
import org.pecia.editing.merge.Merge;
import org.pecia.editing.save.SectionSaver;
import org.pecia.editing.store.DocumentStore;
import org.pecia.editing.store.LeaseSession;
import org.pecia.editing.system.OperatingSystem;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes") && !location.contains("-tests.jar"))
            .importPackages("org.pecia");

    @Test
    void modulesDependOnlyDownwards() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("locking")
                .definedBy("org.pecia.locking..")
                .layer("editing")
                .definedBy("org.pecia.editing..")
                .layer("persistence")
                .definedBy("org.pecia.persistence..")
                .layer("ui")
                .definedBy("org.pecia.ui..")
                .layer("app")
                .definedBy("org.pecia.app..")
                .whereLayer("locking")
                .mayNotAccessAnyLayer()
                .whereLayer("editing")
                .mayNotAccessAnyLayer()
                .whereLayer("persistence")
                .mayOnlyAccessLayers("editing", "locking")
                .whereLayer("ui")
                .mayOnlyAccessLayers("editing")
                .check(PRODUCT);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("org.pecia.(**)").should().beFreeOfCycles().check(PRODUCT);
    }

    @Test
    void eachLayerOfTheCoreKnowsOnlyThoseBelowIt() {
        layeredArchitecture()
                .consideringOnlyDependenciesInAnyPackage("org.pecia.editing..")
                .layer("workspace")
                .definedBy("org.pecia.editing.workspace")
                .layer("open")
                .definedBy("org.pecia.editing.open")
                .layer("edit")
                .definedBy("org.pecia.editing.edit")
                .layer("window")
                .definedBy("org.pecia.ui..", "org.pecia.app..")
                .whereLayer("workspace")
                .mayOnlyBeAccessedByLayers("window")
                .whereLayer("open")
                .mayOnlyBeAccessedByLayers("window", "workspace")
                .whereLayer("edit")
                .mayOnlyBeAccessedByLayers("window", "workspace", "open")
                .check(PRODUCT);
    }

    @Test
    void sqlStaysOutOfEditingAndTheWindow() {
        noClasses()
                .that()
                .resideInAnyPackage("org.pecia.editing..", "org.pecia.ui..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.sql..", "javax.sql..", "org.postgresql..")
                .check(PRODUCT);
    }

    @Test
    void javaFxStaysOffTheCommandLinesPath() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.pecia.ui..")
                .and()
                .doNotHaveSimpleName("Desktop")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("javafx..")
                .check(PRODUCT);
    }

    @Test
    void flexmarkStaysBehindTheParser() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.pecia.editing.markdown")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.vladsch..")
                .check(PRODUCT);
    }

    @Test
    void theWindowCannotReachWhatBlocks() {
        noClasses()
                .that()
                .resideInAPackage("org.pecia.ui..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(DocumentStore.class, LeaseSession.class, SectionSaver.class, Merge.class, Files.class)
                .check(PRODUCT);
    }

    /** ArchUnit does not see a call's arguments, so this looks for the property's name among each class's constants. */
    @Test
    void oneTypeKnowsWhichSystemThisIs() throws IOException {
        List<String> asking = new ArrayList<>();
        for (JavaClass type : PRODUCT) {
            try (InputStream file =
                    type.getSource().orElseThrow().getUri().toURL().openStream()) {
                if (Pattern.compile("\\bos\\.(name|arch|version)|com/sun/(jna/Platform|javafx/PlatformUtil)")
                        .matcher(new String(file.readAllBytes(), StandardCharsets.ISO_8859_1))
                        .find()) {
                    asking.add(type.getName());
                }
            }
        }
        assertThat(asking).containsExactly(OperatingSystem.class.getName());
    }

    @Test
    void everyMoveOfAFileCanWaitForAScanner() {
        noClasses()
                .that()
                .doNotBelongToAnyOf(Moves.class)
                .should()
                .callMethod(Files.class, "move", Path.class, Path.class, CopyOption[].class)
                .orShould()
                .callMethod(File.class, "renameTo", File.class)
                .check(PRODUCT);
    }

    @Test
    void viewModelsSeeNoControl() {
        noClasses()
                .that()
                .haveSimpleNameEndingWith("Model")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("javafx.scene..")
                .check(PRODUCT);
    }
}
