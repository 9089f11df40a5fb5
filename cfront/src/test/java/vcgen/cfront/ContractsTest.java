package vcgen.cfront;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Program;
import vcgen.frontend.source.InputException;
import vcgen.frontend.source.Source;

class ContractsTest {
  private static final String READER =
      Samples.PRELUDE
          + "int peek(void) { struct conf *c = rcu_dereference(conf); return c ? c->v : 0; }\n";

  private static COptions with(String contracts, boolean strict) {
    return COptions.DEFAULT.withContracts(List.of(new Source("my.contracts", contracts)), strict);
  }

  @Test
  void printedContractsSatisfyAStrictRun() {
    String text =
        READER
            + "void show(struct conf *c);\n"
            + "void enrol(struct item *i) { mutex_lock(&lock); list_add_rcu(&i->link, &items);"
            + " mutex_unlock(&lock); }\n"
            + "void look(void) { struct conf *c; rcu_read_lock(); c = rcu_dereference(conf); if (c)"
            + " show(c); rcu_read_unlock(); }\n";
    String printed = Samples.translate(text).inferredContracts();
    assertThat(printed.lines())
        .containsExactlyInAnyOrder("peek: reader", "show: borrows c", "enrol: takes i");
    assertThat(Samples.outcome(Samples.translate(text, with(printed, true)))).isEqualTo("ok");
    assertThat(Samples.outcome(Samples.translate(text, with("", true))))
        .isEqualTo("annotation, section");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          peek: raeder | my.contracts:1: `raeder` is not a clause
          peek: holds | my.contracts:1: `holds` is not a clause
          peek: returns lent | my.contracts:1: `returns lent` is not a clause
          peek reader | my.contracts:1: expected `function: clause, clause`
          peek: takes p | my.contracts:1: `peek` has no parameter `p`
          """)
  void refusesAMalformedContract(String line, String message) {
    assertThatThrownBy(() -> Samples.translate(READER, with(line, false)))
        .isInstanceOf(InputException.class)
        .hasMessage(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sink = conf->v; mutex_lock(&lock); mutex_unlock(&lock); | holds LOCK
          sink = conf->v; msleep(1);                              | holds lock
          """)
  void helpNamesALockThatCallersCanHold(String body, String clause) {
    Program program =
        Samples.translate(Samples.PRELUDE + "void f(void) { " + body + " }\n")
            .structures()
            .get(0)
            .program();
    assertThat(program.bodies().stream().flatMap(each -> each.edges().stream()))
        .anyMatch(
            edge -> edge.action() instanceof Action.Trap trap && trap.help().contains(clause));
  }

  @Test
  void filesTakenTogetherHaveTheirCallsChecked() {
    Source library = new Source("library.c", READER);
    String caller =
        "#include <linux/rcupdate.h>\n"
            + "int peek(void);\n"
            + "int f(void) { int v; rcu_read_lock(); %s; return v; }\n";
    Source inside = new Source("caller.c", caller.formatted("v = peek(); rcu_read_unlock()"));
    Source outside = new Source("caller.c", caller.formatted("rcu_read_unlock(); v = peek()"));
    assertThat(Samples.outcome(CFrontend.translate(List.of(library, inside), COptions.DEFAULT)))
        .isEqualTo("ok");
    CTranslation faulty = CFrontend.translate(List.of(outside, library), COptions.DEFAULT);
    assertThat(Samples.outcome(faulty)).isEqualTo("section");
    assertThat(faulty.partAt(4).file()).isEqualTo(library);
    assertThat(faulty.partAt(3).file()).isEqualTo(outside);
  }
}
