// An L-shaped steel bracket, meshed and integrated by GetFEM with quadratic triangles, in SI units.
// The modulus is known to 3%, the load to 10%, and the thickness of each element, on its own, to 5%.
// GetFEM then solves the worst cases that libhansen names, as a check.
#include <getfem/getfem_generic_assembly.h>
#include <getfem/getfem_regular_meshes.h>
#include <gmm/gmm.h>
#include <hansen.h>

#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

using getfem::size_type;
using SparseMatrix = getfem::model_real_sparse_matrix;

namespace {

const double side = 0.2;
enum Region : size_type { ELEMENT = 1, LOADED };

// Plane stress with nu = 0.3, for a unit modulus and thickness.
const char *const stiffness_form = "(0.3/0.91*Div_Test2_u*Id(2) + Sym(Grad_Test2_u)/1.3) : Grad_Test_u";

void require(hansen_status status) {
    if (status == HANSEN_OK) return;
    std::fprintf(stderr, "bracket: %s\n", hansen_last_error());
    std::exit(1);
}

struct Element {
    std::vector<int64_t> dofs;  // -1 where the bracket is clamped
    std::vector<double> matrix;
};

struct Bracket {
    std::vector<Element> elements;
    std::vector<double> load;  // for a total force of 1 N
    int64_t tip = 0;
};

// A square without its upper right quarter, clamped at the top and pulled down at the right end.
void make_mesh(getfem::mesh &mesh) {
    getfem::regular_unit_mesh(mesh, {24, 24}, bgeot::simplex_geotrans(2, 1));
    getfem::base_matrix scaling(2, 2);
    scaling(0, 0) = scaling(1, 1) = side;
    mesh.transformation(scaling);
    const dal::bit_vector all = mesh.convex_index();
    for (dal::bv_visitor e(all); !e.finished(); ++e) {
        const getfem::base_node centre = gmm::mean_value(mesh.points_of_convex(e));
        if (centre[0] > side / 2 && centre[1] > side / 2) mesh.sup_convex(e, true);
    }
    mesh.region(LOADED) = getfem::select_faces_in_box(mesh, getfem::outer_faces_of_mesh(mesh),
                                                      getfem::base_node(0.999 * side, -side), getfem::base_node(2 * side, side));
}

Bracket discretise() {
    getfem::mesh mesh;
    make_mesh(mesh);
    getfem::mesh_fem space(mesh, 2);
    space.set_classical_finite_element(2);
    getfem::mesh_im quadrature(mesh);
    quadrature.set_integration_method(getfem::dim_type(4));
    const size_type count = space.nb_dof();
    const std::vector<double> zero(count);
    const auto prepare = [&](getfem::ga_workspace &workspace, const std::string &form, Region region) {
        workspace.add_fem_variable("u", space, gmm::sub_interval(0, count), zero);
        workspace.add_expression(form, quadrature, mesh.region(region));
    };

    getfem::ga_workspace traction;
    prepare(traction, "-Test_u(2)", LOADED);
    traction.assembly(1);
    Bracket bracket;
    std::vector<int64_t> numbers(count, -1);
    for (size_type dof = 0; dof < count; dof++) {
        const getfem::base_node point = space.point_of_basic_dof(dof);
        if (point[1] > 0.999 * side) continue;
        numbers[dof] = int64_t(bracket.load.size());
        bracket.load.push_back(traction.assembled_vector()[dof] / (side / 2));
        if (dof % 2 == 1 && point[0] > 0.999 * side && point[1] < 0.001 * side) bracket.tip = numbers[dof];
    }

    for (dal::bv_visitor e(mesh.convex_index()); !e.finished(); ++e) {
        mesh.region(ELEMENT).clear();
        mesh.region(ELEMENT).add(e);
        getfem::ga_workspace stiffness;
        prepare(stiffness, stiffness_form, ELEMENT);
        stiffness.assembly(2);
        const SparseMatrix &assembled = stiffness.assembled_matrix();
        Element element;
        for (size_type col : space.ind_basic_dof_of_element(e)) {
            element.dofs.push_back(numbers[col]);
            for (size_type row : space.ind_basic_dof_of_element(e)) element.matrix.push_back(assembled(row, col));
        }
        bracket.elements.push_back(element);
    }
    return bracket;
}

// The parameters are E, F, and then the thickness of each element.
hansen_system *parametric_system(const Bracket &bracket) {
    const int64_t unknowns = int64_t(bracket.load.size());
    const double one = 1;
    hansen_system *system;
    require(hansen_system_new(unknowns, unknowns, &system));
    require(hansen_system_add_parameter(system, "E", {0.97 * 210e9, 1.03 * 210e9}));
    require(hansen_system_add_parameter(system, "F", {9e3, 11e3}));
    for (size_type e = 0; e < bracket.elements.size(); e++) {
        const Element &element = bracket.elements[e];
        const std::string thickness = "t" + std::to_string(e);
        require(hansen_system_add_parameter(system, thickness.c_str(), {0.0095, 0.0105}));
        require(hansen_system_add_element(system, ("E*" + thickness).c_str(), int64_t(element.dofs.size()),
                                          element.dofs.data(), element.matrix.data()));
    }
    for (int64_t dof = 0; dof < unknowns; dof++) require(hansen_system_add_load(system, "F", 1, &dof, &bracket.load[dof]));
    require(hansen_system_add_output(system, 1, &bracket.tip, &one));
    return system;
}

// An ordinary solve with GetFEM's conjugate gradients.
double tip_deflection(const Bracket &bracket, const std::vector<double> &parameters) {
    const size_type unknowns = bracket.load.size();
    SparseMatrix matrix(unknowns, unknowns);
    for (size_type e = 0; e < bracket.elements.size(); e++) {
        const Element &element = bracket.elements[e];
        const double *entry = element.matrix.data();
        for (int64_t col : element.dofs) {
            for (int64_t row : element.dofs) {
                if (row >= 0 && col >= 0) matrix(row, col) += parameters[0] * parameters[2 + e] * *entry;
                entry++;
            }
        }
    }
    std::vector<double> displacements(unknowns);
    gmm::iteration iteration(1e-13);
    gmm::cg(matrix, displacements, bracket.load, gmm::diagonal_precond<SparseMatrix>(matrix), iteration);
    return parameters[1] * displacements[bracket.tip];
}

}  // namespace

int main() {
    const Bracket bracket = discretise();
    hansen_system *system = parametric_system(bracket);
    hansen_options *options;
    hansen_solution *solution;
    hansen_interval bounds;
    char text[64];

    require(hansen_options_new(&options));
    require(hansen_options_set_tolerance(options, 0.01));
    require(hansen_solve(system, options, &solution));
    require(hansen_solution_outer(solution, &bounds, 1));
    require(hansen_interval_format(bounds, HANSEN_NOTATION_SCIENTIFIC, 5, text, sizeof text, nullptr));
    std::printf("%zu unknowns, %zu elements\nguaranteed tip deflection: %s m\n", bracket.load.size(), bracket.elements.size(), text);

    bool is_enclosed = true;
    std::vector<double> worst(2 + bracket.elements.size());
    for (int32_t end : {HANSEN_END_LOWER, HANSEN_END_UPPER}) {
        require(hansen_solution_extreme_parameters(solution, 0, end, worst.data(), int64_t(worst.size())));
        const double deflection = tip_deflection(bracket, worst);
        std::printf("GetFEM at the %s worst case: %.5e m\n", end == HANSEN_END_LOWER ? "lower" : "upper", deflection);
        is_enclosed = is_enclosed && bounds.lo <= deflection && deflection <= bounds.hi;
    }
    hansen_solution_free(solution);
    hansen_options_free(options);
    hansen_system_free(system);
    return is_enclosed ? 0 : 1;
}
