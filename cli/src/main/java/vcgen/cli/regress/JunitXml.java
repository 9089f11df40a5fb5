package vcgen.cli.regress;

import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import vcgen.cli.io.Printable;

/** The results of a regression run in the form that CI servers read. */
final class JunitXml {
  private JunitXml() {}

  static String of(List<Comparison> comparisons) {
    StringWriter text = new StringWriter();
    try {
      XMLStreamWriter xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
      xml.writeStartDocument("UTF-8", "1.0");
      xml.writeCharacters("\n");
      xml.writeStartElement("testsuite");
      xml.writeAttribute("name", "vcgen");
      xml.writeAttribute("tests", Integer.toString(comparisons.size()));
      xml.writeAttribute(
          "failures", Long.toString(comparisons.stream().filter(c -> !c.met()).count()));
      xml.writeAttribute("errors", "0");
      xml.writeAttribute(
          "time",
          seconds(
              comparisons.stream().map(Comparison::time).reduce(Duration.ZERO, Duration::plus)));
      for (Comparison comparison : comparisons) {
        testCase(xml, comparison);
      }
      xml.writeCharacters("\n");
      xml.writeEndDocument();
      xml.close();
    } catch (XMLStreamException e) {
      throw new IllegalStateException(e);
    }
    return text + "\n";
  }

  private static void testCase(XMLStreamWriter xml, Comparison comparison)
      throws XMLStreamException {
    xml.writeCharacters("\n  ");
    xml.writeStartElement("testcase");
    xml.writeAttribute("classname", "vcgen.regress");
    xml.writeAttribute("name", Printable.of(comparison.result().path()));
    xml.writeAttribute("time", seconds(comparison.time()));
    if (!comparison.met()) {
      // XML cannot hold control characters, even escaped.
      List<String> differences = comparison.differences().stream().map(Printable::of).toList();
      xml.writeStartElement("failure");
      xml.writeAttribute("message", differences.get(0));
      xml.writeCharacters(String.join("\n", differences));
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }

  private static String seconds(Duration time) {
    return String.format(Locale.ROOT, "%.3f", time.toMillis() / 1000.0);
  }
}
