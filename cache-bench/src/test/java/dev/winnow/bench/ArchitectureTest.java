package dev.winnow.bench;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The shape of all three modules, which only this one can see together. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("jmh_generated"))
          .importPackages("dev.winnow");

  @Test
  void seesEveryModule() {
    assertThat(CLASSES)
        .extracting(JavaClass::getPackageName)
        .contains("dev.winnow.internal.engine", "dev.winnow.policies", "dev.winnow.bench.cli");
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("dev.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void policiesKnowOnlyTheSpi() {
    classes()
        .that()
        .resideInAPackage("dev.winnow.policies..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("dev.winnow.policies..", "dev.winnow.spi", "java..", "org.jspecify..")
        .check(CLASSES);
  }

  @Test
  void onlyTheAdaptersNeedTheOptionalLibraries() {
    noClasses()
        .that()
        .resideOutsideOfPackages("dev.winnow.spring", "dev.winnow.micrometer")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "org.springframework..",
            "io.micrometer..",
            "dev.winnow.spring",
            "dev.winnow.micrometer")
        .check(CLASSES);
  }
}
