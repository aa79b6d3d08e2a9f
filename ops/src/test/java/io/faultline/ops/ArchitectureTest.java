package io.faultline.ops;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** What the module graph alone cannot keep. */
class ArchitectureTest {
  private static final JavaClasses CODE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("io.faultline");

  @Test
  void dspAndLocatorUseNoLibraryNoIoAndNoThreads() {
    classes()
        .that()
        .resideInAnyPackage("io.faultline.dsp..", "io.faultline.locator..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "io.faultline.dsp..",
            "io.faultline.locator..",
            "java.lang",
            "java.lang.invoke",
            "java.util",
            "java.util.function",
            "java.util.stream",
            "org.jspecify..",
            "")
        .check(CODE);
  }

  @Test
  void theSimulatorSharesNoSolverWithTheLocator() {
    noClasses()
        .that()
        .resideInAPackage("io.faultline.captures..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("io.faultline.locator")
        .check(CODE);
  }

  @Test
  void thePipelineKnowsNoOutput() {
    noClasses()
        .that()
        .resideInAPackage("..ops.pipeline..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..ops.cli..",
            "..ops.store..",
            "..ops.web..",
            "..ops.scada..",
            "java.io..",
            "java.net..")
        .check(CODE);
  }

  @Test
  void nothingSendsOnTheProcessBus() {
    noClasses().should().callMethodWhere(target(name("sendPacket"))).check(CODE);
  }
}
