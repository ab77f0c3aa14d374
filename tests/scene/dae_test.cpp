#include "scene/models.hpp"

namespace doflab::test {
namespace {

std::string source(const char* id, const char* values, int count, const char* parameters, int stride,
                   const char* array = "float_array") {
    return fmt::format(R"(<source id="{0}"><{5} id="{0}a" count="{2}">{1}</{5}><technique_common>
        <accessor source="#{0}a" count="{3}" stride="{4}">{6}</accessor></technique_common></source>)",
                       id, values, count * stride, count, stride, array, parameters);
}

/// A textured triangle on one joint, which moves by 8 along x in 2 s, and then turns once in 4 s.
std::string rigged_triangle() {
    const char* xyz = R"(<param name="X" type="float"/><param name="Y" type="float"/><param name="Z" type="float"/>)";
    const char* one = R"(<param type="float"/>)";
    const auto channel = [](const char* name, const std::string& sources, const char* target) {
        return fmt::format(R"({1}<sampler id="{0}"><input semantic="INPUT" source="#{0}t"/>
            <input semantic="OUTPUT" source="#{0}k"/></sampler><channel source="#{0}" target="{2}"/>)",
                           name, sources, target);
    };
    return fmt::format(
        R"(<COLLADA version="1.4.1"><library_images><image id="wood"><init_from>wood.png</init_from></image>
        </library_images><library_effects><effect id="e"><profile_COMMON>
        <newparam sid="surface"><surface type="2D"><init_from>wood</init_from></surface></newparam>
        <newparam sid="sampler"><sampler2D><source>surface</source></sampler2D></newparam>
        <technique><lambert><diffuse><texture texture="sampler" texcoord="uv"/></diffuse></lambert></technique>
        </profile_COMMON></effect></library_effects>
        <library_materials><material id="m"><instance_effect url="#e"/></material></library_materials>
        <library_geometries><geometry id="g"><mesh>{}<vertices id="v"><input semantic="POSITION" source="#p"/></vertices>
        <polylist count="1" material="m"><input semantic="VERTEX" source="#v" offset="0"/>
        <vcount>3</vcount><p>0 1 2</p></polylist></mesh></geometry></library_geometries>
        <library_controllers><controller id="c"><skin source="#g">
        <bind_shape_matrix>1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1</bind_shape_matrix>{}{}{}
        <joints><input semantic="JOINT" source="#j"/><input semantic="INV_BIND_MATRIX" source="#b"/></joints>
        <vertex_weights count="3"><input semantic="JOINT" source="#j" offset="0"/>
        <input semantic="WEIGHT" source="#w" offset="1"/><vcount>1 1 1</vcount><v>0 0 0 0 0 0</v></vertex_weights>
        </skin></controller></library_controllers><library_animations><animation>{}{}</animation></library_animations>
        <library_visual_scenes><visual_scene id="all">
        <node id="n" name="n" type="JOINT"><translate sid="move">0 0 0</translate><rotate sid="turn">0 0 1 0</rotate></node>
        <node id="body"><instance_controller url="#c"><bind_material><technique_common>
        <instance_material symbol="m" target="#m"><bind_vertex_input semantic="uv" input_semantic="TEXCOORD"/>
        </instance_material></technique_common></bind_material></instance_controller></node>
        </visual_scene></library_visual_scenes><scene><instance_visual_scene url="#all"/></scene></COLLADA>)",
        source("p", "0 0 0 1 0 0 0 1 0", 3, xyz, 3), source("j", "n", 1, R"(<param type="name"/>)", 1, "Name_array"),
        source("b", "1 0 0 0 0 1 0 0 0 0 1 0 0 0 0 1", 1, R"(<param type="float4x4"/>)", 16),
        source("w", "1", 1, one, 1),
        channel("walk", source("walkt", "0 2", 2, one, 1) + source("walkk", "0 0 0 8 0 0", 2, xyz, 3), "n/move"),
        channel("spin", source("spint", "2 6", 2, one, 1) + source("spink", "0 360", 2, one, 1), "n/turn.ANGLE"));
}

std::string changed(std::string_view from, std::string_view to, std::string file = rigged_triangle()) {
    REQUIRE(contains(file, from));
    return file.replace(file.find(from), from.size(), to);
}

TEST_CASE("a DAE file's animation poses it") {
    CHECK(posed(rigged_triangle(), {}, "a.dae").bounds.min == glm::vec3(0));
    CHECK(close(posed(rigged_triangle(), {"1", 0.5}, "a.dae").bounds.min, {2, 0, 0}));
    CHECK(close(posed(rigged_triangle(), {"1", 3}, "a.dae").bounds.min, {7, 0, 0}));
    const std::string indented = changed("<v>", "<v>\n  ", changed("<vcount>1", "<vcount>&#10;1"));
    CHECK(close(posed(indented, {"1", 0.5}, "a.dae").bounds.min, {2, 0, 0}));
    const std::string rigid = changed("</rotate>", R"(</rotate><instance_geometry url="#g"/>)",
                                      changed(R"(controller url="#c")", R"(controller url="#none")"));
    CHECK(posed(rigid, {}, "a.dae").bounds.min == glm::vec3(0));
    CHECK(close(posed(rigid, {"1", 0.5}, "a.dae").bounds.min, {2, 0, 0}));
    check_withstands_damage("a.dae", rigged_triangle(), 50);
}

TEST_CASE("a DAE file opens in spite of its exporter's slips") {
    const std::pair<const char*, const char*> slips[] = {
        {R"(source="#pa" count="3")", R"(source="#pa" count="9")"},
        {"<p>0 1 2</p>", "<p>&#10;0&#xD;\n1 2&#10;</p>"},
        {"<p>0 1 2</p>", "<p><!-- a > b --><![CDATA[0 1 2]]></p>"},
        {R"(<node id="body">)", R"(<node id="body" name='a > b & count="x"'>)"},
        {R"(<material id="m"><instance_effect url="#e"/></material>)", ""},
        {"<lambert>", "<lambert><emission><color>\n  0 0 0 1\n</color></emission>"},
        {"<v>0 0 0 0 0 0</v>", "<v>0 0 0 0 -1 0</v>"},
        {"n/turn.ANGLE", "body/morph-weights(0)"},
        {"n/turn.ANGLE", "body-morph-weights(0)"},
    };
    for (const auto& slip : slips) {
        CAPTURE(std::string_view(slip.second));
        CHECK(open_model("a.dae", changed(slip.first, slip.second)).bounds.max == glm::vec3(1, 1, 0));
    }
    const std::string named_alike = changed("<source>surface", "<source>wood", changed("\"surface\"", "\"wood\""));
    CHECK(warns_of(open_model("a.dae", named_alike), "wood.png"));
}

TEST_CASE("a DAE file that crashes assimp, or makes it fill the memory, is an error") {
    const std::array<const char*, 3> faults[] = {
        {"<p>0 1 2</p>", "<p>0 1.0 2</p>", "over 400 MB of memory"},
        {"0 360", "0 1e30", "over 400 MB of memory"},
        {"<vcount>3</vcount>", "", "crashed"},
        {R"(<node id="body">)", R"(<node id="body"><instance_node url="#body"/>)", "damaged"},
        {"<vcount>3</vcount>", "<vcount>2000000000</vcount>", "damaged"},
        {"\"VERTEX\"", "\"TEXCOORD\"", "damaged"},
        {R"(source="#p")", R"(source="#gone")", "gone"},
        {R"(id="pa" count="9")", R"(id="pa" count="4000000000")", "damaged"},
        {"<vcount>1 1 1", "<vcount>1 1 2000000000", "damaged"},
        {"</COLLADA>", "</COLLADA></COLLADA>", "XML"},
    };
    for (const auto& [from, to, cause] : faults) check_refused("a.dae", changed(from, to), cause);
}

/// Two samplers that name each other keep assimp going for ever, in no more memory.
std::string endless_dae() {
    return changed("<init_from>wood</init_from>", "<init_from>sampler</init_from>");
}

TEST_CASE("a DAE file on which assimp never ends is an error") {
    check_refused("a.dae", endless_dae(), "had not ended after 5 seconds");
}

TEST_CASE("cancelling ends the parser") {
    const Scratch folder;
    Progress progress;
    // These reports come while the parser is being waited for.
    static Progress* watched = nullptr;
    static int reports = 0;
    watched = &progress;
    Progress::listener = [](float fraction) {
        if (fraction == 0.2F && ++reports == 20) watched->cancel();
    };
    CHECK_THROWS_AS(load_scene(folder.write("a.dae", endless_dae()), progress), Cancelled);
    Progress::listener = nullptr;
    watched = nullptr;
    CHECK(reports == 20);
}

}  // namespace
}  // namespace doflab::test
