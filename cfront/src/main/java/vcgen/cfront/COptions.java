package vcgen.cfront;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import vcgen.frontend.source.Source;

/**
 * How to read C.
 *
 * @param kernel the top of a kernel tree; with none, it is looked for above the file
 * @param config the kernel's configuration; with none, the tree's own or a small built-in one
 * @param flags a compiler's command line, of which {@code -I}, {@code -isystem}, {@code -iquote},
 *     {@code -idirafter}, {@code -D}, {@code -U}, {@code -include} and {@code -nostdinc} count
 * @param directory what the paths among the flags are relative to
 * @param api headers whose definitions win over the real ones, as the model's do
 * @param contracts files of lines {@code function: clause, clause}
 * @param strict whether to infer no clause
 */
public record COptions(
    @Nullable Path kernel,
    @Nullable Path config,
    List<String> flags,
    Path directory,
    List<Path> api,
    List<Source> contracts,
    boolean strict) {
  public static final COptions DEFAULT =
      new COptions(null, null, List.of(), Path.of(""), List.of(), List.of(), false);

  public COptions {
    flags = List.copyOf(flags);
    api = List.copyOf(api);
    contracts = List.copyOf(contracts);
  }

  public COptions withKernel(@Nullable Path tree, @Nullable Path configuration) {
    return new COptions(tree, configuration, flags, directory, api, contracts, strict);
  }

  public COptions withFlags(List<String> commandLine, Path relativeTo) {
    return new COptions(kernel, config, commandLine, relativeTo, api, contracts, strict);
  }

  public COptions withApi(List<Path> headers) {
    return new COptions(kernel, config, flags, directory, headers, contracts, strict);
  }

  public COptions withContracts(List<Source> files, boolean inferNothing) {
    return new COptions(kernel, config, flags, directory, api, files, inferNothing);
  }
}
