package turbofix.internal.codegen;

import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.velocity.VelocityContext;
import org.apache.velocity.app.VelocityEngine;
import org.apache.velocity.exception.VelocityException;
import org.apache.velocity.runtime.RuntimeConstants;
import org.apache.velocity.runtime.resource.loader.ClasspathResourceLoader;
import turbofix.internal.codegen.view.Syntax;
import turbofix.internal.files.InputException;
import turbofix.internal.model.DesignException;

/** Fills in the Velocity templates. A reference that is not defined is an error. */
final class Templates {
  private static final String ROOT = "turbofix/templates/";

  /** Each stands for itself, so that templates can call them without an escape. */
  private static final List<String> SYSTEM_TASKS =
      List.of(
          "signed",
          "display",
          "finish",
          "fopen",
          "fclose",
          "fscanf",
          "value",
          "fdisplay",
          "fwrite",
          "fflush");

  private static final List<String> MACROS =
      List.of(
          "verilog/macros.vm",
          "verilog/arithmetic.vm",
          "c/macros.vm",
          "verilog/receiver/macros.vm");

  /** How Velocity's messages name a place. */
  private static final Pattern PLACE =
      Pattern.compile("(?: at)? " + ROOT + "(\\S+?)\\[line (\\d+), column (\\d+)]");

  private static final Pattern ABSENT =
      Pattern.compile("Unable to find resource '(?:" + ROOT + ")?(.+)'");

  private static final Templates BUILT_IN = new Templates(TemplateFolder.NONE);

  private final TemplateFolder overrides;
  private final VelocityEngine engine = new VelocityEngine();

  private Templates(TemplateFolder overrides) {
    this.overrides = overrides;
    engine.setProperty(RuntimeConstants.RESOURCE_LOADERS, "class");
    engine.setProperty("resource.loader.class.instance", new Loader(overrides));
    engine.setProperty("resource.loader.class.cache", true);
    engine.setProperty(RuntimeConstants.RUNTIME_REFERENCES_STRICT, true);
    engine.setProperty(RuntimeConstants.UBERSPECT_CLASSNAME, AccessorProperties.class.getName());
    engine.setProperty(RuntimeConstants.VM_LIBRARY, ROOT + String.join("," + ROOT, MACROS));
    explained(
        MACROS.get(0),
        () -> {
          engine.init();
          return engine;
        });
  }

  /** Parses every override, so that an error shows even in one that a design does not use. */
  static Templates with(TemplateFolder overrides) {
    if (overrides.texts().isEmpty()) {
      return BUILT_IN;
    }
    Templates templates = new Templates(overrides);
    for (String name : overrides.texts().keySet()) {
      templates.explained(name, () -> templates.engine.getTemplate(ROOT + name, "UTF-8"));
    }
    return templates;
  }

  static boolean exists(String name) {
    return Templates.class.getResource("/" + ROOT + name) != null;
  }

  boolean isOverridden(String name) {
    return overrides.texts().containsKey(name);
  }

  /** The template is named without its {@code .vm}. */
  String fill(String template, Map<String, Object> variables) {
    VelocityContext context = new VelocityContext(new HashMap<>(variables));
    context.put("v", new Syntax());
    context.put("templates", ROOT);
    SYSTEM_TASKS.forEach(task -> context.put(task, "$" + task));
    context.put("plusargs", "$plusargs");
    return explained(
        template + ".vm",
        () -> {
          StringWriter text = new StringWriter();
          engine.getTemplate(ROOT + template + ".vm", "UTF-8").merge(context, text);
          return text.toString();
        });
  }

  /** With overrides, a failure is the user's, even where it shows in a template of our own. */
  private <T> T explained(String name, Supplier<T> work) {
    try {
      return work.get();
    } catch (VelocityException e) {
      // A view refuses some designs only once a template asks it.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof DesignException refusal) {
          throw refusal;
        }
      }
      if (overrides.texts().isEmpty()) {
        throw e;
      }
      throw new InputException(describe(name, e));
    }
  }

  private String describe(String name, VelocityException error) {
    String description =
        placeOfAbsent(firstLine(error)).orElse(locate(name)) + ": " + firstLine(error);
    for (Throwable it = error; it != null; it = it.getCause()) {
      Matcher place = PLACE.matcher(firstLine(it));
      if (place.find()) {
        String where = locate(place.group(1)) + ":" + place.group(2) + ":" + place.group(3);
        description = where + ": " + place.replaceAll("");
      }
    }
    return description;
  }

  /** Velocity does not say which line asked for a template that it cannot find. */
  private Optional<String> placeOfAbsent(String message) {
    Matcher absent = ABSENT.matcher(message);
    if (absent.find()) {
      for (Map.Entry<String, String> file : overrides.texts().entrySet()) {
        int at = file.getValue().indexOf(absent.group(1));
        if (at >= 0) {
          long line = file.getValue().substring(0, at + 1).lines().count();
          return Optional.of(locate(file.getKey()) + ":" + line);
        }
      }
    }
    return Optional.empty();
  }

  /** The later lines list the parser's tokens. Velocity ends each file with a control character. */
  private static String firstLine(Throwable error) {
    return String.valueOf(error.getMessage())
        .lines()
        .findFirst()
        .orElse("")
        .replace("\"\\u001c\"", "the end of the file");
  }

  private String locate(String name) {
    return overrides.texts().containsKey(name)
        ? overrides.path().resolve(name).toString()
        : name + " (built in, so look at what " + overrides.path() + " changes)";
  }

  private static final class Loader extends ClasspathResourceLoader {
    private final TemplateFolder overrides;

    Loader(TemplateFolder overrides) {
      this.overrides = overrides;
    }

    @Override
    public Reader getResourceReader(String name, String encoding) {
      String own =
          name.startsWith(ROOT) ? overrides.texts().get(name.substring(ROOT.length())) : null;
      return own == null ? super.getResourceReader(name, encoding) : new StringReader(own);
    }
  }
}
