using Predispatch.Formats.Matpower;
using static Predispatch.Tests.Mps.TwoBuses;

namespace Predispatch.Tests.Files;

/// <summary>What an exported period cannot hold is named.</summary>
public class MatpowerExportTests
{
    private static readonly DcLink Link = new() { Name = "Link", From = 1, To = 2, MaxFlow = 50, LossFactor = 0.1 };

    [Fact]
    public void What_the_tables_cannot_hold_is_named_only_where_the_case_has_it()
    {
        (string Words, Case Day)[] days =
        [
            ("overload costs", Pair with { Branches = [Line("A", 0.1, 30) with { OverloadCost = 2 }] }),
            ("the costs of DC links", Pair with { Links = [Link with { Cost = 1 }] }),
            ("DC links that run backwards", Pair with { Links = [Link with { MinFlow = -50 }] }),
            ("transfers", Pair with
            {
                Reservoirs = [new Reservoir { Name = "Upper" }, new Reservoir { Name = "Lower" }],
                Transfers = [new Transfer { Name = "Canal", From = "Upper", To = "Lower" }],
            }),
        ];
        string plain = Export(Pair with { Links = [Link, Link with { Name = "Free", MinFlow = -50, LossFactor = 0 }] }).Warning;
        Assert.All(days, each => Assert.Contains(each.Words, Export(each.Day).Warning));
        Assert.All(days, each => Assert.DoesNotContain(each.Words, plain));
    }

    [Theory]
    [InlineData(30, 45.0, "30\t30\t45")]
    [InlineData(0, 45.0, "0\t0\t45")]
    [InlineData(30, 0.0, "30\t30\t0")]
    [InlineData(30, null, "30\t30\t30")]
    public void An_emergency_limit_is_written_as_rate_C(double rating, double? emergency, string rates) =>
        Assert.Contains($"\t1\t2\t0\t0.1\t0\t{rates}\t", Export(Pair with { Branches = [Line("A", 0.1, rating).WithEmergencyLimit(emergency)] }).Text);

    private static (string Text, string Warning) Export(Case source)
    {
        string path = Path.GetTempFileName(), warning = "";
        MatpowerWriter.Save(source, 0, path, message => warning = message);
        string text = File.ReadAllText(path);
        File.Delete(path);
        return (text, warning);
    }
}
