package dev.wend.report.internal.svg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.wend.model.Bounds;
import dev.wend.model.Layer;
import dev.wend.model.OccupancyGrid;
import dev.wend.model.Plan;
import dev.wend.model.Point;
import dev.wend.model.Pose;
import dev.wend.model.Problem;
import dev.wend.model.Range;
import dev.wend.model.Robot;
import dev.wend.model.Sample;
import dev.wend.model.Shape;
import dev.wend.model.Trajectory;
import dev.wend.model.World;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

class PlanSvgTest {
    private static final Robot ROBOT = Robot.unicycle(Shape.box(1, 0.5), 1, 1);

    private static Document parse(String svg) throws Exception {
        return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(svg)));
    }

    @Test
    void theCaptionNamesTheSourceWhereItIsNotThePlanner() {
        Pose pose = new Pose(1, 1, 0);
        Problem problem = Problem.of(World.of(new Bounds(0, 0, 8, 4)), ROBOT, pose, pose);
        Trajectory still = new Trajectory(ROBOT.drive(), List.of(new Sample(0, pose, 0, 0, 0, 0)));
        assertThat(PlanSvg.svg("p", problem, new Plan.Solved(still, "rrt", 1, report())))
                .contains("refined from rrt (planner miqp)")
                .doesNotContain("planned by");
        assertThat(PlanSvg.svg("p", problem, new Plan.Solved(still, "miqp", 1, report())))
                .contains("planned by miqp");
    }

    private static Plan.Report report(Layer... layers) {
        return new Plan.Report("miqp", 1, Optional.empty(), List.of(), List.of(layers));
    }

    /** Returns a picture of a move forwards and half the way back, with all kinds of mark, moved by an offset. */
    private static String picture(double offset, int headings) {
        Problem problem = Problem.of(
                World.of(new Bounds(offset, 0, offset + 8, 4), Shape.circle(offset + 4, 3, 0.5)),
                ROBOT,
                new Pose(offset + 1, 1, 0),
                new Pose(offset + 3, 1, 0));
        List<Sample> samples = List.of(
                new Sample(0, new Pose(offset + 1, 1, 0), 1, 0, 0, 0),
                new Sample(4, new Pose(offset + 5, 1, 0), -1, 0, 0, 0),
                new Sample(6, new Pose(offset + 3, 1, 0), 0, 0, 0, 0));
        List<Layer.Mark> cells = IntStream.range(0, headings)
                .<Layer.Mark>mapToObj(i -> new Layer.Region(new Bounds(offset, 0, offset + 2, 2), new Range(i, i + 1)))
                .toList();
        Plan.Report report = report(
                new Layer("cells", cells),
                new Layer("branches", List.of(new Layer.Line(List.of(new Point(offset, 0), new Point(offset + 1, 2))))),
                new Layer("samples", List.of(new Layer.Dot(new Point(offset + 2, 2)))),
                new Layer("unused", List.of()));
        return PlanSvg.svg(
                "p.yaml", problem, new Plan.Solved(new Trajectory(ROBOT.drive(), samples), "miqp", 1, report));
    }

    private static double[] pathNumbers(String svg) {
        String paths = Pattern.compile(" d='[^']*'")
                .matcher(svg)
                .results()
                .map(path -> path.group())
                .collect(Collectors.joining());
        return Pattern.compile("-?[\\d.]+")
                .matcher(paths)
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
    }

    @Test
    void namesAllThatItDraws() throws Exception {
        assertThat(parse(picture(0, 1)).getDocumentElement().getTextContent())
                .contains(
                        "6 s, 6 m",
                        "blocked",
                        "cells",
                        "branches",
                        "samples",
                        "swept footprint",
                        "in reverse",
                        "start",
                        "goal")
                .doesNotContain("unused");
    }

    @Test
    void surveyCoordinatesGiveTheSamePicture() {
        assertThat(pathNumbers(picture(4.4e9, 1))).containsExactly(pathNumbers(picture(0, 1)), within(0.011));
    }

    @Test
    void cellsThatDifferOnlyInHeadingAreDrawnOnce() {
        assertThat(picture(0, 72)).isEqualTo(picture(0, 1));
    }

    @Test
    void textStaysText() throws Exception {
        String name = "</title><script a='{}'>&\"";
        Problem problem = Problem.of(World.of(new Bounds(0, 0, 8, 4)), ROBOT, new Pose(1, 1, 0), new Pose(3, 1, 0));
        Plan plan = new Plan.Unsolved(
                Plan.Status.INFEASIBLE,
                "a\1b " + name,
                Optional.of(new Point(2, 3)),
                report(new Layer(name, List.of(new Layer.Dot(new Point(1, 1))))));
        Document picture = parse(PlanSvg.svg(name, problem, plan));
        assertThat(picture.getElementsByTagName("script").getLength()).isZero();
        assertThat(picture.getDocumentElement().getTextContent())
                .contains(name + ": infeasible: a b " + name, "trouble at (2, 3)");
    }

    @ParameterizedTest
    @ValueSource(ints = {10, 2000, 4100})
    void aMapIsOneSmallImageThatKeepsAWallOfOneCell(int side) throws Exception {
        OccupancyGrid map = new OccupancyGrid(
                side, side / 10, 1, new Pose(0, 0, 0), (column, row) -> column == side - 1 && row == 0);
        Problem problem = Problem.of(World.of(map), ROBOT, new Pose(1, 0.5, 0), new Pose(3, 0.5, 0));
        String svg =
                PlanSvg.svg("m", problem, new Plan.Unsolved(Plan.Status.TIMEOUT, "late", Optional.empty(), report()));
        assertThat(svg.length()).isLessThan(10_000);
        String link = ((Element) parse(svg).getElementsByTagName("image").item(0)).getAttribute("xlink:href");
        BufferedImage image = ImageIO.read(
                new ByteArrayInputStream(Base64.getDecoder().decode(link.substring(link.indexOf(',') + 1))));
        assertThat(image.getRGB(image.getWidth() - 1, image.getHeight() - 1)).isNotEqualTo(-1);
        assertThat(image.getRGB(0, image.getHeight() - 1)).isEqualTo(-1);
    }
}
