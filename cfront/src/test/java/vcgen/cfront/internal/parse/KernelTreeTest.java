package vcgen.cfront.internal.parse;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KernelTreeTest {
  @TempDir Path top;

  @BeforeEach
  void makeTree() throws IOException {
    write("arch/x86/include/asm/page.h", "");
    write("arch/arm/include/asm/bus.h", "");
    write("arch/sparc/include/asm/bus.h", "");
    write("arch/sparc/include/asm/port.h", "");
    write("include/asm-generic/io.h", "");
  }

  @Test
  void aDriverGetsTheArchitectureThatHasAllItsHeaders() throws IOException {
    write("drivers/own.h", "#include <asm/port.h>\n");
    assertThat(folders("drivers/a.c", "#include <asm/bus.h>\n#include \"own.h\"\n"))
        .containsExactly("arch/sparc/include", "include");
    assertThat(folders("arch/arm/a.c", "")).startsWith("arch/arm/include");
  }

  @Test
  void aPortableFileGetsTheUsualOne() {
    for (String text :
        List.of("#include <asm/io.h>", "#ifdef ARM\n#include <asm/bus.h>", "#include <asm/no.h>")) {
      assertThat(folders("drivers/a.c", text)).startsWith("arch/x86/include");
    }
  }

  @Test
  void aMakefileMayNameFoldersThroughVariables() throws IOException {
    write("drivers/gpu/inc/a.h", "");
    write(
        "drivers/gpu/Kbuild", "TOP ?= $(srctree)\nOWN = $(TOP)/$(src)\nf += -I $(OWN)/inc -I$(X)");
    assertThat(folders("drivers/gpu/a.c", "")).endsWith("include", "drivers/gpu/inc");
  }

  @Test
  void theOptionsThatBuildAFileAreOn() throws IOException {
    write("net/Makefile", "obj-$(CONFIG_BUS) += bus/\nobj-$(CONFIG_OTHER) += other/ a.o\n");
    write(
        "net/bus/Makefile",
        """
        obj-$(CONFIG_CORE) += core.o
        core-objs := main.o core.o
        core-$(CONFIG_EXTRA) += b.o \\
          a.o
        obj-$(CONFIG_TEST) += test_a.o # not a.o
        """);
    assertThat(BuildOptions.of(top, top.resolve("net/bus/a.c")))
        .containsExactly("CONFIG_EXTRA", "CONFIG_CORE", "CONFIG_BUS");
    assertThat(new KernelTree(top).configuration(null, top.resolve("net/bus/main.c")))
        .contains("#define CONFIG_CORE 1")
        .doesNotContain("CONFIG_EXTRA");
  }

  private List<String> folders(String path, String text) {
    return new KernelTree(top)
        .folders(top.resolve(path), text).stream()
            .map(folder -> top.relativize(Path.of(folder)).toString())
            .toList();
  }

  private void write(String path, String text) throws IOException {
    Files.createDirectories(top.resolve(path).getParent());
    Files.writeString(top.resolve(path), text);
  }
}
