using System.Text;

namespace TreeSched.Scenarios.Tests;

public sealed class GraphMlTests : FileTest
{
    public const string Campus = """
        <?xml version="1.0" encoding="UTF-8"?>
        <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
          <key id="d0" for="node" attr.name="label"/>
          <key id="d1" for="node" attr.name="length"><default>3</default></key>
          <key id="d2" for="edge" attr.name="length"><default>8</default></key>
          <graph edgedefault="directed">
            <edge source="4" target="6"><data key="d2">2.5</data></edge>
            <node id="9"><data key="d0"><![CDATA[R&D]]> [#1]</data><data key="d1"> 5.0 </data></node>
            <node id="4"><data key="d0">caf&#233; &amp; bar</data><data key="d1">1</data></node>
            <node id="6"><data key="d0">café &amp; bar</data></node>
            <edge source="4" target="9"/>
            <edge source="6" target="6"/>
            <edge source="9" target="4"/>
          </graph>
        </graphml>
        """;

    [Fact]
    public void A_graph_is_the_same_as_in_GML_whatever_the_order_of_its_edges() =>
        Assert.Equal(Everything(Load(GmlTests.Campus).Workload), Everything(Load("\n  " + Campus).Workload));

    [Fact]
    public void Groups_are_flattened_and_drawn_labels_are_names()
    {
        Scenario scenario = Load(
            """
            <graphml xmlns:y="urn:y"><graph>
              <node id="g"><graph><data key="length">7</data><node id="g::0"/></graph><data key="length">2</data></node>
              <node id="n"><data key="d6"><y:ShapeNode><y:NodeLabel>web<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>
            </graph></graphml>
            """
        );
        Assert.Equal("g:2 g::0:1 n:1(web)", Jobs(scenario.Workload));
        AssertNote(scenario, "flattened 1 nested graph");
    }

    [Theory]
    [InlineData("UTF-16", "utf-8", "café")]
    [InlineData("UTF-8", "utf-16", "café")]
    [InlineData("UTF-8", "windows-1252", "café€")]
    [InlineData("ISO-8859-1", "utf-8", "café")]
    [InlineData("ISO-8859-1", "windows-1252", "café")]
    [InlineData("ISO-8859-2", "utf-8", "Łódź")]
    [InlineData("ISO-8859-2", "iso-8859-2", "Łódź")]
    [InlineData("Shift_JIS", "shift_jis", "東京")]
    [InlineData("unheard-of", "utf-8", "café")]
    public void The_bytes_decide_the_encoding_before_the_declaration(string declared, string saved, string id)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(saved) ?? Encoding.GetEncoding(saved);
        string xml =
            $"<?xml version='1.0' encoding='{declared}'?><graphml>{new string(' ', 70_000)}<graph><node id='{id}'/></graph></graphml>";
        Assert.Equal($"{id}:1", Jobs(Load(encoding.GetBytes(xml)).Workload));
    }

    [Theory]
    [InlineData("[<!ENTITY e SYSTEM 'TEXT'>]")]
    [InlineData("[<!ENTITY % p SYSTEM 'DTD'> %p;]")]
    [InlineData("SYSTEM 'DTD'")]
    [InlineData("[<!ENTITY e 'private'>]")]
    public void Entities_are_never_resolved(string definition)
    {
        File.WriteAllText(Folder.PathOf("text"), "private");
        File.WriteAllText(Folder.PathOf("dtd"), "<!ENTITY e 'private'>");
        definition = definition
            .Replace("TEXT", new Uri(Folder.PathOf("text")).AbsoluteUri)
            .Replace("DTD", new Uri(Folder.PathOf("dtd")).AbsoluteUri);
        string Named(string name) =>
            $"<!DOCTYPE graphml {definition}><graphml><graph><node id='a'><data key='label'>{name}</data></node></graph></graphml>";
        Assert.Equal("a:1(plain)", Jobs(Load(Named("plain")).Workload));
        Assert.Equal(
            "in:1: invalid XML: Reference to undeclared entity 'e'; entities are never expanded, so write the text itself",
            Refusal(Named("&e;"))
        );
    }

    [Theory]
    [InlineData("<?xml version='1.0'?>\n<gexf/>", "in:2: this XML is 'gexf'")]
    [InlineData("<graphml><graph>\n<hyperedge/>", "in:2: a hyperedge")]
    [InlineData("<graphml><graph/>\n<graph/>", "in:2: a second graph")]
    [InlineData("\n<graphml><graph>\n<node/>", "in:3: the node has no id")]
    [InlineData("<graphml><graph><node id='a'/>\n<edge source='a'/>", "in:2: the edge has no target")]
    [InlineData("<graphml><graph><node id='a'/>", "in:1: invalid XML: Unexpected end of file")]
    public void A_fault_names_its_line(string text, string start) => Assert.StartsWith(start, Refusal(text));

    [Fact]
    public void Nesting_and_size_are_limited()
    {
        Assert.Contains("nested more than 64", Refusal("<graphml>" + string.Concat(Enumerable.Repeat("<a>", 100_000))));
        Assert.Contains("more than 16,777,216", Refusal("<graphml a='" + new string('x', 17 << 20)));
    }
}
