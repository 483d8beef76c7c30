using System.Xml.Linq;

namespace Fisheries.Tests.Reports;

public class OddNameTests
{
    [Theory, InlineData("Églefin d'Écosse \"x\""), InlineData("<script>alert(1)</script>&"), InlineData("../../up"), InlineData("=1+1'); drop table density;--")]
    public void A_name_stays_text_in_every_file(string name)
    {
        Tow[] tows = Bank.Tows(2, 40);
        using Scratch scratch = Bank.With(tows);
        scratch.Write("lengths.csv", Bank.Csv("haul,cm,n", tows.Where(tow => tow.Count > 0).SelectMany(tow => new object[][] { [tow.Id, 10, 1 + (int)(600 / tow.DepthM)], [tow.Id, 30, 5] })));
        string quoted = $"\'\'\'{name}\'\'\'";
        Outcome run = scratch.RunWithLayers(Bank.Project("spatiotemporal", $$"""
            name = {{quoted}}
            [lengths]
            file = "lengths.csv"
            length = { column = "cm", unit = "cm" }
            frequency = "n"
            [stock]
            length_weight = { a = 0.01, b = 3, length = "cm", weight = "g" }
            [[stages]]
            name = {{quoted}}
            below = "20 cm"
            [[stages]]
            name = "adult"
            mature = true
            [[regions]]
            name = {{quoted}}
            north = -39.5
            [[closed_areas]]
            name = {{quoted}}
            east = -29.5
            """).Replace("format = 1", $"format = 1\nname = {quoted}").Replace("temperature =", $"\"t {name.Replace("\"", "\\\"")}\" ="));

        Assert.Contains(run.Table("index"), row => new[] { row["model"], row["stage"], row["region"] }.All(cell => cell == (name[0] == '=' ? "'" : "") + name));
        Assert.Equal(["grid.csv", "hauls.csv", "lengths.csv", "out", "project.toml", "strata.csv"], Directory.GetFileSystemEntries(scratch.Folder).Select(Path.GetFileName).Order());
        Assert.All(Directory.GetFiles(run.Folder, "*", SearchOption.AllDirectories), file => Assert.Matches(@"^\w[\w-]*\.\w+$", Path.GetFileName(file)));
        Assert.Contains(XDocument.Load(run.File("figures/index_by_stage.svg")).Descendants(), element => element.Name.LocalName == "text" && element.Value.Trim() == name);
        Assert.DoesNotContain("<script", File.ReadAllText(run.File("report.html")));
        Assert.StartsWith(name, Viewers.Printed(run));
        Assert.Equal(name, Outside.Query(run.File("layers/layers.gpkg"), "select name, area_km2 from regions").Single()["name"]);
        Viewers.Validate(run.File("layers/layers.gpkg"));
        Row[] layers = Viewers.Qgis(run);
        Assert.Equal(["0", "0"], layers.Where(layer => layer["name"] == $"Density of {name}, kg/km²").Select(layer => layer["unstyled"]));
        Assert.Contains(layers, layer => layer["legend"].EndsWith(name, StringComparison.Ordinal));
    }
}
