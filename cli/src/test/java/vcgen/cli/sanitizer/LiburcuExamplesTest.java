package vcgen.cli.sanitizer;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vcgen.cli.Run;

/** liburcu's own examples, read from where its package puts them. */
@ExtendWith(NeedsLiburcu.class)
class LiburcuExamplesTest {
  private static final Path EXAMPLES =
      Path.of(System.getProperty("liburcu.examples", "/usr/share/doc/liburcu-dev/examples"));

  private static final String READER =
      """
      #include <pthread.h>
      static %s(mylist);

      static void *reader(void *unused)
      {
        struct mynode *seen;
        long sum = 0;

        urcu_memb_register_thread();
        urcu_memb_read_lock();
        %s(seen, &mylist, node)
          sum += seen->value;
        urcu_memb_read_unlock();
        urcu_memb_unregister_thread();
        return (void *) sum;
      }

      """;

  @TempDir Path folder;

  @Test
  void theyAreProvedAsTheyStand() {
    Run run = Run.of("--format", "json", EXAMPLES + "/list", EXAMPLES + "/hlist");
    assertThat(run.json().get("files"))
        .hasSizeGreaterThanOrEqualTo(10)
        .allSatisfy(file -> assertThat(file.get("verdict").asText()).isEqualTo("verified"));
    assertThat(run.exit()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "list/cds_list_del_rcu.c, CDS_LIST_HEAD, cds_list_for_each_entry_rcu",
    "list/cds_list_replace_rcu.c, CDS_LIST_HEAD, cds_list_for_each_entry_rcu",
    "hlist/cds_hlist_del_rcu.c, CDS_HLIST_HEAD, cds_hlist_for_each_entry_rcu_2"
  })
  void besideAReaderAFreeInPlaceOfTheCallbackIsRejected(String example, String head, String walk)
      throws IOException {
    String withReader =
        Files.readString(EXAMPLES.resolve(example))
            .replace(head + "(mylist);", "pthread_t t; pthread_create(&t, NULL, reader, NULL);")
            .replace("int main(", READER.formatted(head, walk) + "int main(");
    assertThat(withReader).contains("pthread_create", "*reader(");
    assertThat(judge(withReader).get("verdict").asText()).isEqualTo("verified");

    String faulty = withReader.replaceFirst("urcu_memb_call_rcu\\(.*\\);", "free(node); /*!*/");
    long line = faulty.substring(0, faulty.indexOf("/*!*/")).lines().count();
    JsonNode file = judge(faulty);
    List<String> errors = new ArrayList<>();
    for (JsonNode diagnostic : file.get("diagnostics")) {
      if (diagnostic.get("severity").asText().equals("error")) {
        errors.add(diagnostic.get("line") + " " + diagnostic.get("code").asText());
      }
    }
    assertThat(file.get("verdict").asText()).isEqualTo("rejected");
    assertThat(errors).containsExactly(line + " early-free");
  }

  private JsonNode judge(String text) throws IOException {
    Path copy = Files.writeString(folder.resolve("copy.c"), text);
    return Run.of("--format", "json", copy.toString()).json().get("files").get(0);
  }
}
