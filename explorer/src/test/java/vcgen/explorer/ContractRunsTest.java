package vcgen.explorer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import vcgen.frontend.program.Action;
import vcgen.frontend.program.Action.Count.Op;
import vcgen.frontend.program.Action.Primitive;
import vcgen.frontend.program.Body;
import vcgen.frontend.program.Edge;
import vcgen.frontend.program.Field;
import vcgen.frontend.program.Head;
import vcgen.frontend.program.Language;
import vcgen.frontend.program.Mutex;
import vcgen.frontend.program.Program;
import vcgen.frontend.program.Site;
import vcgen.frontend.program.Struct;
import vcgen.frontend.program.Var;
import vcgen.frontend.source.Code;
import vcgen.frontend.source.Source;
import vcgen.frontend.source.Span;

/** The actions that only C has. A test is one path, as a word for each action. */
class ContractRunsTest {
  private static final Field NEXT = new Field("node", "next", "node");
  private static final Var HEAD = new Var(0, "head", "node", true);
  private static final Var P = new Var(1, "p", "node", false);
  private static final Var Q = new Var(2, "q", "node", false);

  private static Action action(String word) {
    return switch (word) {
      case "lock", "unlock" -> new Action.Lock(new Mutex.Named("m"), word.equals("lock"));
      case "alone", "shared" -> new Action.Alone(word.equals("alone"));
      case "read" -> Primitive.READ_BEGIN;
      case "done" -> Primitive.READ_END;
      case "start" -> Primitive.SYNC_START;
      case "stop" -> Primitive.SYNC_STOP;
      case "sleep" -> new Action.MaySleep("msleep");
      case "trap" -> new Action.Trap(Code.UNSUPPORTED, "100% unknown", null);
      case "p=first" -> new Action.Load(P, HEAD, NEXT);
      case "q=first" -> new Action.Load(Q, HEAD, NEXT);
      case "p=new" -> new Action.New(P);
      case "q=any" -> new Action.Havoc(Q);
      case "p?" -> new Action.Compare(P, null, false);
      case "q?" -> new Action.Compare(Q, null, false);
      case "p==q" -> new Action.Compare(P, Q, true);
      case "p.next=q" -> new Action.Store(P, NEXT, Q);
      case "first=p", "first:=p" -> new Action.Store(HEAD, NEXT, P, word.equals("first:=p"));
      case "before-q" -> new Action.Displace(Q, P, false);
      case "use-p", "use-q" -> new Action.Touch(word.equals("use-p") ? P : Q, "key", false);
      case "unlink" -> new Action.Unlink(P, NEXT);
      case "free", "retire" -> new Action.Free(P, word.equals("retire"));
      case "reserve" -> new Action.Reserve(P, "head");
      case "give", "give-unlinked" -> new Action.Give(P, !word.equals("give"), false);
      case "give-back" -> new Action.Give(P, false, true);
      case "puts", "pins" -> new Action.Receive(P, word.equals("puts"));
      default -> new Action.Count(P, Op.valueOf(word));
    };
  }

  /** A path that ends in "BUG" has no way out. */
  private static Body path(String name, String words) {
    List<Action> actions = new ArrayList<>(List.of(new Action.ReadRoot(HEAD, "head")));
    for (String word : words.replace(" BUG", "").split(" +", -1)) {
      actions.add(action(word));
    }
    if (!words.endsWith("BUG")) {
      actions.add(Primitive.EXIT);
    }
    List<List<Edge>> outgoing = new ArrayList<>();
    for (Action action : actions) {
      int at = outgoing.size();
      outgoing.add(
          List.of(new Edge(at, at + 1, action, new Site(new Span(at + 1, 1, 1), List.of()))));
    }
    outgoing.add(List.of());
    return new Body(name, new Span(1, 1, 1), outgoing);
  }

  private static Program program(Body... bodies) {
    return new Program(
        new Source("test.c", ""),
        List.of(new Struct("node", List.of(NEXT))),
        List.of(new Head("head", "node", false)),
        List.of(bodies),
        List.of(),
        Set.of(),
        Language.KERNEL);
  }

  private static String outcome(Body... bodies) {
    return Runner.outcome(program(bodies), Runner.guards(Map.of("head", "m")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          alone p=first p? unlink free                        | safe
          alone p=first p? unlink q=any p.next=q free         | safe
          alone p=first p? shared unlink free                 | section: `f` changes head without holding `m`
          alone p=first p? shared use-p                       | use-after-free: `f` uses `p` after
          lock p=first p? unlink q=any p.next=q unlock retire | shape: `f` changes `next` of the unlinked node n1
          p=new q=any p.next=q free                           | safe
          p=new q=any p.next=q lock first=p unlock            | use-after-free: `f` puts a pointer into the structure that may point anywhere
          q=any use-q                                         | use-after-free: `f` uses `q`, which may point anywhere
          q=any read p=first p? p==q use-q done               | safe
          q=any read p=first p? p==q done use-q               | use-after-free: `f` uses `q` after
          p=new lock q=first p.next=q first=p unlock give-back | safe
          p=new lock q=first p.next=q first:=p unlock         | ordering: `f` publishes n1 with a plain store
          alone p=new q=first p.next=q first:=p               | safe
          p=new lock q=first q? p.next=q before-q unlock      | safe
          p=new lock q=first q? before-q unlock               | leak: `f` leaks n1
          p=new give-back                                     | safe
          p=new give use-p                                    | use-after-free:
          reserve use-p lock unlink unlock give-unlinked      | safe
          reserve lock unlink unlock start stop give          | safe
          reserve lock unlink unlock give                     | early-free: `f` frees n1 too early
          reserve give                                        | early-free: `f` hands over n1 while it is still in the structure
          reserve lock unlink unlock retire free              | double-free: `f` frees n1, which was already freed
          read sleep done                                     | section: `f` calls `msleep`, which may sleep, in a read section
          lock sleep unlock                                   | safe
          p=new trap                                          | unsupported: 100% unknown
          p=new lock BUG                                      | safe
          lock p=first p? unlink free BUG                     | early-free:
          pins use-p PUT                                      | safe
          pins use-p                                          | count: `f` never drops its reference to n1
          puts PUT_LAST retire                                | safe
          puts PUT_LAST free                                  | early-free:
          puts PUT use-p                                      | use-after-free:
          read p=first p? TRY_GET done LEND                   | safe
          read p=first p? LEND done                           | count: `f` hands over a reference to n1 that it does not have
          lock p=first p? PUT_LAST unlink unlock retire       | safe
          """)
  void paths(String words, String expected) {
    assertThat(outcome(path("f", words))).startsWith(expected);
  }

  @Test
  void noOtherThreadUnlinksAReservedNode() {
    Body pop = path("pop", "lock p=first p? unlink unlock retire");

    assertThat(outcome(path("f", "reserve use-p lock unlink unlock retire"), pop))
        .isEqualTo("safe");
  }

  @Test
  void aRunOfCHasNoWordOfTheOtherLanguage() {
    Program program = program(path("f", "lock p=first p? start stop unlink unlock free"));
    Narrative told = Runner.runs(program, Runner.guards(Map.of("head", "m"))).get(0).narrative();

    assertThat(told.rows().toString())
        .contains("rcu_read_lock()", "node = node->next", "synchronize_rcu()")
        .doesNotContain("Sync", "Free", "Write", "Read", "Unlink");
  }
}
