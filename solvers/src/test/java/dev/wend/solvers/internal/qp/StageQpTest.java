package dev.wend.solvers.internal.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

class StageQpTest {
    @Test
    void anElasticRowGivesWayAtItsWeight() {
        StageQp qp = new StageQp(1, 1, 1, 1);
        qp.setDynamics(0, 0, 1, 1);
        qp.addSquare(0, 1, 2);
        qp.addBounds(1, 0, 5, Double.POSITIVE_INFINITY, 4);
        assertThat(qp.solve(1, 1e-10)).isTrue();
        assertThat(qp.value(1, 0)).isCloseTo(2, within(12 * StageQp.PENALTY_ACCURACY));
        assertThat(qp.penalty()).isCloseTo(12, within(48 * StageQp.PENALTY_ACCURACY));
        assertThat(qp.costate(0, 0)).isCloseTo(-4, within(24 * StageQp.PENALTY_ACCURACY));
    }

    @Property(tries = 40, seed = "1")
    void randomChainsAgreeWithOjAlgo(@ForAll long seed) {
        System.setProperty("shut.up.ojAlgo", "true");
        Random random = new Random(seed);
        int stages = random.nextInt(2, 6);
        StageQp qp = new StageQp(stages, 2, 2, 1);
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Expression cost = model.addExpression().weight(1);
        Variable[][] z = new Variable[stages + 1][4];
        for (int k = 0; k <= stages; k++) {
            for (int i = 0; i < (k < stages ? 4 : 2); i++) {
                double square = random.nextDouble(0.5, 2);
                double linear = random.nextDouble(-3, 3);
                z[k][i] = model.addVariable();
                cost.set(z[k][i], z[k][i], square / 2).set(z[k][i], linear);
                qp.addSquare(k, i, square);
                qp.addLinear(k, i, linear);
            }
        }
        z[0][0].level(0);
        for (int k = 0; k < stages; k++) {
            for (int state = 0; state < 2; state++) {
                Expression step = model.addExpression().level(0).set(z[k + 1][state], -1);
                for (int i = 0; i < 4; i++) {
                    double entry = random.nextDouble(-1, 1);
                    step.set(z[k][i], entry);
                    qp.setDynamics(k, state, i, entry);
                }
            }
            double[] row = random.doubles(4, -1, 1).toArray();
            Expression limit = model.addExpression().upper(0.2);
            for (int i = 0; i < 4; i++) {
                limit.set(z[k][i], row[i]);
            }
            qp.addRow(k, row, 1, 0.2, 1e4);
        }
        Optimisation.Result truth = model.minimise();
        assertThat(qp.solve(1, 1e-10)).isTrue();
        for (int i = 0; i < 4 * stages + 2; i++) {
            assertThat(qp.value(i / 4, i % 4)).isCloseTo(truth.doubleValue(i), within(1e-4));
        }
    }
}
