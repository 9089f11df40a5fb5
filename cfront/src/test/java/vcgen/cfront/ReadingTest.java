package vcgen.cfront;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vcgen.frontend.source.InputException;
import vcgen.frontend.source.Source;

class ReadingTest {
  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      void f(void) { sink = ; } | this does not parse as C
      void f(int n) { for_each_thing(n) { sink++; } } | this does not parse as C
      static int __unknown_attribute f(void) { return 0; } | this does not parse as C
      void f(void) { unheard_of(); } | `unheard_of` is not declared
      void f(struct conf *c) { c->w = 1; } | `w` is not declared
      '#if UNDEFINED(3) || 1\\n#endif' | UNDEFINED
      '#error no' | the preprocessor stopped here
      '#include "gone.h"\\nvoid f(void) { from_gone(); }' | cannot find the header `gone.h`
      /* vcgen: raeder */ void f(void) {} | `raeder` is not a clause
      """)
  void namesThePlaceAndTheCause(String code, String message) {
    assertThatThrownBy(() -> Samples.translate(Samples.PRELUDE + code.replace("\\n", "\n") + "\n"))
        .isInstanceOfSatisfying(
            InputException.class,
            error -> {
              assertThat(error.getMessage()).contains(message);
              assertThat(error.diagnostics().get(0).span().line()).isEqualTo(23);
            });
  }

  @Test
  void aMissingHeaderThatDeclaresNothingInUseDoesNotMatter() {
    assertThat(Samples.outcome(Samples.translate(Samples.PRELUDE + "#include \"gone.h\"\n")))
        .isEqualTo("ok");
  }

  @Test
  void takesFoldersAndMacrosFromACommandLine() throws IOException {
    write(
        "include/wait.h",
        "static inline void settle(void) {\n#ifdef CAREFUL\nsynchronize_rcu();\n#endif\n}\n");
    String text =
        Samples.PRELUDE
            + "#include <wait.h>\nvoid f(void) { struct conf *c = take(); settle(); kfree(c); }\n";
    assertThat(
            Samples.outcome(
                Samples.translate(
                    text,
                    COptions.DEFAULT.withFlags(
                        List.of("-O2", "-I", "include", "-DCAREFUL"), folder))))
        .isEqualTo("ok");
    assertThat(
            Samples.outcome(
                Samples.translate(
                    text,
                    COptions.DEFAULT.withFlags(
                        List.of("-Iinclude", "-DCAREFUL", "-UCAREFUL"), folder))))
        .isEqualTo("early-free");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '#ifndef G\\n#define G\\nkfree(c);\\n#endif'          | ''         | ok
          '#pragma once\\nkfree(c);'                            | ''         | ok
          '#ifndef G\\n#define G\\n#pragma once\\nkfree(c);\\n#endif' | '#undef G' | ok
          '#if !defined(G)\\n#define G\\nkfree(c);\\n#endif'    | ''         | ok
          '#ifndef G\\n#define G\\nkfree(c);\\n#endif'          | '#undef G' | double-free
          '#if !defined(G)\\n#define G\\nkfree(c);\\n#endif'    | '#undef G' | double-free
          '#ifndef G\\n#define G\\nkfree(c);\\n#else\\nkfree(c);\\n#endif' | '' | double-free
          '#ifndef G\\n#define G\\n#endif\\nkfree(c);'          | ''         | double-free
          """)
  void aHeaderIsReadAgainWhenACompilerWould(String header, String between, String outcome)
      throws IOException {
    write("step.h", header.replace("\\n", "\n") + "\n");
    String text =
        Samples.PRELUDE
            + "static void step(struct conf *c) {\n#include <step.h>\n"
            + between
            + "\n#include <step.h>\n}\n"
            + "void f(void) { struct conf *c = take(); synchronize_rcu(); step(c); }\n";
    COptions options = COptions.DEFAULT.withFlags(List.of("-I."), folder);
    assertThat(Samples.outcome(Samples.translate(text, options))).isEqualTo(outcome);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      ~0UL > 0xffffffffUL; true
      -1 > 0u; true
      -1 > 0; false
      0xffffffffffffffff > 0; true
      (1 ? -1 : 0u) > 0; true
      NONE == 0 || 8 / NONE > 1; true
      NONE && 8 % NONE; false
      (NONE ? 1 / 0 : 2) == 2; true
      -8 / 2 == -4 && -8u / 2 > 0 && -7 % 2 == -1 && -1u % 10 == 5; true
      -8 >> 1 == -4 && -8u >> 63 == 1 && 1 << 64 == 0 && 4 << -1 == 2; true
      010 + 0x10 + 0b10 + 10L == 36; true
      1 + 2 * 3 - 1 == 6 && (6 & 3 ^ 1 | 8) == 11 && 2 <= 2 && 3 >= +2 && 1 != 2; true
      defined NONE || !defined(__GNUC__); false
      """)
  void aConditionHasTheValueThatCGivesIt(String condition, boolean holds) {
    String text =
        Samples.PRELUDE
            + "void f(void) { struct conf *c = take();\n#if "
            + condition
            + "\nsynchronize_rcu();\n#endif\nkfree(c); }\n";
    assertThat(Samples.outcome(Samples.translate(text))).isEqualTo(holds ? "ok" : "early-free");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      '#error no' | the preprocessor stopped here
      '#if ENABLED(FOO)\\n#endif' | the preprocessor stopped here
      '#if 1 / 0\\n#endif' | the preprocessor stopped here
      '#if 0\\n#elifndef X\\n#endif' | cannot follow `#elifndef`
      '#pragma pop_macro("X")' | cannot follow `#pragma pop_macro
      '_Pragma("once")' | cannot follow `_Pragma
      'static void f(void) {\\n#include "gone.h"\\n}' | in the middle of a definition
      """)
  void refusesADirectiveAtWhichCodeWouldBeLost(String code, String message) throws IOException {
    String text = code.replace("\\n", "\n") + "\n";
    write("own.h", text);
    COptions options = COptions.DEFAULT.withFlags(List.of("-I."), folder);
    assertThatThrownBy(() -> Samples.translate(Samples.PRELUDE + "#include <own.h>\n", options))
        .hasMessageContaining(message)
        .hasMessageContaining("own.h");
    assertThatThrownBy(() -> Samples.translate(Samples.PRELUDE + text))
        .isInstanceOf(InputException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      void f(void) { kfree(take()); } | early-free
      static void f(void) { kfree(take()); } void (*hook)(void) = f; | early-free
      static void f(void) { kfree(take()); } static void (*table[])(void) = { f }; | early-free
      static inline void f(void) { kfree(take()); } void *g(void) { static void (*p)(void) = f; return &p; } | early-free
      int __traceiter_event(void) { kfree(take()); return 0; } | ok
      static inline void unused(void) { kfree(take()); } | ok
      """)
  void checksWhatAHeaderDefinesForOtherCode(String code, String outcome) throws IOException {
    write("own.h", code + "\n");
    COptions options = COptions.DEFAULT.withFlags(List.of("-I."), folder);
    assertThat(Samples.outcome(Samples.translate(Samples.PRELUDE + "#include <own.h>\n", options)))
        .isEqualTo(outcome);
  }

  @Test
  void knowsAHeaderAndAFolderUnderTwoPaths() throws IOException {
    write("p/once.h", "\uFEFF#pragma once\nkfree(c);\n");
    write("p/next.h", "#ifndef N\n#define N\n#include_next <next.h>\n#endif\n");
    write("q/next.h", "synchronize_rcu();\n");
    String text =
        Samples.PRELUDE
            + "void f(void) { struct conf *c = take();\n#include <next.h>\n"
            + "#include <once.h>\n#include <../p/once.h>\n}\n";
    COptions options = COptions.DEFAULT.withFlags(List.of("-Ip", "-I./p", "-Iq"), folder);
    assertThat(Samples.outcome(Samples.translate(text, options))).isEqualTo("ok");
  }

  @Test
  void anApiHeaderWinsOverTheRealDefinition() throws IOException {
    write("real.h", "#define settle() barrier()\n");
    Path api = write("api.h", "static inline void settle(void) { __vcgen_wait(0); }\n");
    String text =
        Samples.PRELUDE
            + "#include <real.h>\nvoid f(void) { struct conf *c = take(); settle(); kfree(c); }\n";
    COptions options = COptions.DEFAULT.withFlags(List.of("-I."), folder);
    assertThat(Samples.outcome(Samples.translate(text, options))).isEqualTo("early-free");
    assertThat(Samples.outcome(Samples.translate(text, options.withApi(List.of(api)))))
        .isEqualTo("ok");
  }

  @Test
  void readsATreeThatIsNotBuilt() throws IOException {
    write(
        "include/linux/rcupdate.h",
        "#include <generated/autoconf.h>\n#include <asm/base.h>\n#define rcu_assign_pointer(p, v) nonsense\n");
    write("include/asm-generic/base.h", "struct conf { int v; };\n");
    Source file =
        new Source(
            folder.resolve("net/a.c").toString(),
            """
        #include <linux/rcupdate.h>
        static struct conf *conf;
        void drop(void) {
          struct conf *c = xchg(&conf, 0);
        #ifdef CONFIG_CAREFUL
          synchronize_rcu();
        #endif
          kfree(c);
        }
        int set(void) { return !rcu_access_pointer(conf); }
        """);
    assertThat(Samples.outcome(CFrontend.translate(List.of(file), COptions.DEFAULT)))
        .isEqualTo("early-free");
    write(".config", "CONFIG_CAREFUL=y\n");
    assertThat(Samples.outcome(CFrontend.translate(List.of(file), COptions.DEFAULT)))
        .isEqualTo("ok");
    assertThatThrownBy(
            () ->
                CFrontend.translate(
                    List.of(file), COptions.DEFAULT.withKernel(folder.resolve("net"), null)))
        .hasMessageContaining("is not the top of a kernel tree");
  }

  @Test
  void standsInForLibraryHeadersThatAreNotInstalled() {
    String text =
        """
        #include <stdlib.h>
        #include <urcu.h>
        static struct n { int v; } *head;
        void drop(void) { struct n *old = rcu_xchg_pointer(&head, NULL); synchronize_rcu(); free(old); }
        """;
    assertThat(
            Samples.outcome(
                Samples.translate(text, COptions.DEFAULT.withFlags(List.of("-nostdinc"), folder))))
        .isEqualTo("ok");
  }
}
