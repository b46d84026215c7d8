package milplan.bench.report;

import java.io.IOException;
import milplan.bench.Disk;
import milplan.bench.store.Json;

/**
 * An offline page: fixed markup, the chart library, a script, and data as JSON. The script must put
 * the data into text nodes, so that no name is ever read as markup.
 */
public final class Page {
  private static final String CHARTS =
      "/META-INF/resources/webjars/chart.js/4.4.9/dist/chart.umd.js";

  private Page() {}

  /** Joins the resources NAME.html and NAME.js, which lie beside the owner, with the data. */
  public static String of(Class<?> owner, String name, Record data) throws IOException {
    String scripts =
        "<script type=\"application/json\" id=\"data\">"
            + Json.text(data).replace("<", "\\u003c")
            + "</script>\n<script>"
            + Disk.resource(Page.class, CHARTS).replaceFirst("//# sourceMappingURL=.*", "")
            + "</script>\n<script>"
            + Disk.resource(owner, name + ".js")
            + "</script>";
    return Disk.resource(owner, name + ".html").replace("<!-- scripts -->", scripts);
  }
}
