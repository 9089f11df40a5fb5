package vcgen.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.lang.ArchRule;
import java.lang.reflect.RecordComponent;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each module uses only what it may. Above all, the explorer shares no logic with the prover. */
class ArchitectureTest {
  private static final List<String> MODULES =
      List.of(
          "frontend",
          "invariants",
          "obligations",
          "encoding",
          "explorer",
          "cfront",
          "verifier",
          "editor",
          "cli");
  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("vcgen");

  @ParameterizedTest
  @CsvSource({
    "frontend, ''",
    "invariants, ''",
    "obligations, frontend invariants",
    "encoding, invariants",
    "explorer, frontend",
    "cfront, frontend",
    "verifier, frontend invariants obligations encoding explorer cfront",
    "editor, frontend cfront verifier"
  })
  void aModuleUsesOnlyThoseItMay(String module, String allowed) {
    mayUseOnly(module, allowed).allowEmptyShould(true).check(SOURCE);
  }

  @Test
  void aForbiddenUseIsCaught() {
    assertThat(mayUseOnly("obligations", "frontend").evaluate(SOURCE).hasViolation()).isTrue();
  }

  @Test
  void onlyTheEncodingSeesZ3() {
    noClasses()
        .that()
        .resideOutsideOfPackage("vcgen.encoding..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("com.microsoft.z3..")
        .check(SOURCE);
  }

  @Test
  void theVerifierKnowsNoFormOfReport() {
    noClasses()
        .that()
        .resideInAPackage("vcgen.verifier..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("com.fasterxml..", "j2html..", "org.apache.commons.cli..")
        .orShould()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .check(SOURCE);
  }

  /** Equal queries share one answer, so a component that is left out could prove a false goal. */
  @Test
  void aRecordThatWritesOutItsEqualityComparesEveryComponent() {
    List<JavaMethod> written =
        SOURCE.stream()
            .filter(JavaClass::isRecord)
            // These are compared by identity, on purpose.
            .filter(type -> !type.getName().matches(".*\\.(Arrival|cfront\\.internal\\.tree\\..*)"))
            .flatMap(type -> type.tryGetMethod("equals", Object.class).stream())
            .filter(method -> !method.getModifiers().contains(JavaModifier.FINAL))
            .toList();
    assertThat(written).anyMatch(method -> method.getOwner().getSimpleName().equals("Query"));
    for (JavaMethod equals : written) {
      List<String> read = equals.getFieldAccesses().stream().map(JavaAccess::getName).toList();
      for (RecordComponent component : equals.getOwner().reflect().getRecordComponents()) {
        assertThat(Collections.frequency(read, component.getName()))
            .as("reads of `%s` in %s", component.getName(), equals.getFullName())
            .isGreaterThanOrEqualTo(2);
      }
    }
  }

  private static ArchRule mayUseOnly(String module, String allowed) {
    String[] forbidden =
        MODULES.stream()
            .filter(other -> !other.equals(module) && !allowed.contains(other))
            .map(other -> "vcgen." + other + "..")
            .toArray(String[]::new);
    return noClasses()
        .that()
        .resideInAPackage("vcgen." + module + "..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(forbidden);
  }
}
