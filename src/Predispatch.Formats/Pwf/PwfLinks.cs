using Predispatch.Formats.Networks;

namespace Predispatch.Formats.Pwf;

/// <summary>Puts each HVDC pole together from the five blocks that describe it.</summary>
internal static class PwfLinks
{
    public static List<LinkRecord> Read(PwfScript script, Remarks remarks)
    {
        Dictionary<int, Card> dcBuses = [];
        foreach (Card card in Additions(script, "DCBA", remarks))
        {
            dcBuses[card.Key(1, 4, "DC bus")] = card;
        }

        Dictionary<int, Card> controls = [];
        foreach (Card card in Additions(script, "DCCV", remarks))
        {
            controls[card.Key(1, 4, "converter number")] = card;
        }

        int LinkOf(int dcBus) =>
            dcBuses.TryGetValue(dcBus, out Card card) ? card.Integer(72, 75, "link number") ?? 1 : -1;

        ILookup<int, Card> lines = Additions(script, "DCLI", remarks)
            .ToLookup(card => LinkOf(card.Key(1, 4, "DC bus")));
        ILookup<int, Converter> converters = Additions(script, "DCNV", remarks)
            .Select(card => Converter.Read(card, controls))
            .ToLookup(converter => LinkOf(converter.DcBus));

        List<LinkRecord> links = [];
        HashSet<int> numbers = [];
        foreach (Card card in Additions(script, "DELO", remarks))
        {
            int number = card.Key(1, 4, "link number");
            if (!numbers.Add(number))
            {
                throw card.Line.Fault(
                    $"DC link {number} is written twice. Give each link its own number.", "DuplicateElement");
            }

            Converter[] ends = [.. converters[number].OrderBy(converter => converter.Inverts)];
            if (ends is [{ Inverts: false } rectifier, { Inverts: true } inverter])
            {
                Remarks? excuses = card.IsOn(43) == false ? remarks : null;
                LinkRecord link = Link(card with { Excuses = excuses }, rectifier, inverter);
                link = WithLines(link, lines[number].Select(line => line with { Excuses = excuses }));
                Card Terminal(Converter end) => dcBuses[end.DcBus] with { Excuses = excuses };
                links.Add(WithVoltage(link, Terminal(rectifier), Terminal(inverter)));
            }
            else
            {
                remarks.Count(
                    "DC links skipped because they do not have one rectifier and one inverter", $"DELO {number}");
            }
        }

        var orphans = converters.Where(link => !numbers.Contains(link.Key)).SelectMany(link => link);
        foreach (Converter converter in orphans)
        {
            remarks.Count(
                "Converters skipped because they belong to no DELO link",
                $"bus {converter.AcBus} to DC bus {converter.DcBus}");
        }

        return links;
    }

    private static IEnumerable<Card> Additions(PwfScript script, string code, Remarks remarks)
    {
        foreach (Card card in script.Take(code))
        {
            if (card.Operation(6) == PwfOperation.Add)
            {
                yield return card;
            }
            else
            {
                remarks.Count("Changes to DC links skipped", card.Line.Brief);
            }
        }
    }

    private static LinkRecord Link(Card link, Converter rectifier, Converter inverter)
    {
        // The slack converter follows the other one, which therefore holds the schedule.
        bool inverterLeads = rectifier.Control is not { } own || (own[8] == 'F' && inverter.Control is not null);
        Card control = ((inverterLeads ? inverter : rectifier).Control ?? default) with { Excuses = link.Excuses };
        LinkControl power = inverterLeads ? LinkControl.ReceivedMW : LinkControl.SentMW;
        return new LinkRecord(rectifier.AcBus, inverter.AcBus, link.Line)
        {
            Setting = Math.Abs(control.Number(12, 16, "set value") ?? 0),
            Control = control[10] == 'C' ? LinkControl.Amperes : power,
            BasePower = Stated(link.Number(14, 18, "base power")),
            Kilovolts = link.Number(8, 12, "DC voltage") ?? 0,
            InService = link.IsOn(43) ?? true,
        };
    }

    // Circuits between the same two DC buses are in parallel, and such sections are in series.
    private static LinkRecord WithLines(LinkRecord link, IEnumerable<Card> lines)
    {
        foreach (var section in lines.GroupBy(Ends))
        {
            double[] ohms = [.. section.Select(line => line.Number(18, 23, "resistance") ?? 0)];
            double?[] capacities = [.. section.Select(line => Stated(line.Number(61, 64, "capacity")))];
            double? capacity = capacities.Contains(null) ? null : capacities.Sum();
            link = link with
            {
                Ohms = link.Ohms + (ohms is [var only] ? only : 1 / ohms.Sum(each => 1 / each)),
                Capacity = new[] { link.Capacity, capacity }.Min(),
            };
        }

        return link;

        static (int, int) Ends(Card line) => Naming.Pair(line.Key(1, 4, "DC bus"), line.Integer(9, 12, "DC bus") ?? 0);
    }

    // The DC bus of type 1 holds the voltage. The other's is a stored result, often stale, and DELO's is nominal.
    private static LinkRecord WithVoltage(LinkRecord link, Card rectifier, Card inverter)
    {
        bool atInverter = inverter[8] == '1' && rectifier[8] != '1';
        Card holder = atInverter ? inverter : rectifier;
        double held = holder[8] == '1' ? Math.Abs(holder.Number(24, 28, "DC voltage") ?? 0) : 0;
        return link with { Kilovolts = held > 0 ? held : link.Kilovolts, HeldAt = atInverter ? 1 : 0 };
    }

    private static double? Stated(double? power) => power is > 0 and not 9999 ? power : null;

    private sealed record Converter(int AcBus, int DcBus, bool Inverts, Card? Control)
    {
        public static Converter Read(Card card, Dictionary<int, Card> controls)
        {
            // Older files give the AC bus four columns, which moves the later fields one to the left.
            int left = card[24] == ' ' ? 1 : 0;
            return new Converter(
                card.Key(8, 12 - left, "AC bus"),
                card.Key(14 - left, 17 - left, "DC bus"),
                card.Flag(24 - left, "RI", "converter type") == 'I',
                controls.TryGetValue(card.Key(1, 4, "converter number"), out Card control) ? control : null);
        }
    }
}
