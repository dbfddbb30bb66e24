"""Sunk slabs, and the panels of a floor."""

from tools.mutate.cases import Worked

worked = Worked("common")
formula = worked.formula

formula("fill_weight", 3, fill_unit_weight=10, sunk=300)
formula("dead_load_with_fill", 7.5, q_dead=4.5, q_fill=3)

formula("held_span_moment", 9, M_fixed=6, M_free=12)
formula("larger_moment", 12, M_own=7, M_other=12)
formula("larger_moment", 7, M_own=7, M_other=0)
formula("edge_stiffness", 150 * 150 * 150 / 4400, D=150, ln=4400)
formula("well_above_own", False, Mu=11, M_own=10)
formula("well_above_own", True, Mu=11.01, M_own=10)
formula("less_restrained_moment", 13, M_mid=10, fall_1=4, fall_2=2)

# 9 kN/m² on 2 m of slab balances 18 kNm/m.
HANDED = {"Mu": 18, "g_u": 9}
formula("hogging_length", 2000, **HANDED)
formula("handed_moment", 9 * 1.5 * 0.75, **HANDED, ln=4000, x=500)
formula("handed_moment", 0, **HANDED, ln=4000, x=2500)
# On a span of 1.5 m, the near support pushes up with 9 × 0.75 + 18 / 1.5 = 18.75 kN/m.
formula("handed_moment", 18 - 18.75 * 0.5 + 9 * 0.5**2 / 2, **HANDED, ln=1500, x=500)
formula("shear_behind", 20 + 18 / 4, **HANDED, V_support=20, ln=4000)
formula("shear_behind", 9 * 2, **HANDED, V_support=0, ln=4000)
formula("counterweight_load", 3.75 + 1.5, q_self=3.75, finishes=1.5)
formula("holding_weight", 5 * 3.2 / 4, q_hold=5, ln=3200)
formula("restoring_moment", 5 * 3 * 1.5 + 4 * 3, q_hold=5, l_back=3000, R_far=4)
