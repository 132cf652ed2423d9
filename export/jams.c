#include "export/jams.h"

#include "base/version.h"

void jams_observe(json_t *observations, double time, double duration, json_t *value) {
    json_array_append_new(observations, json_pack("{sfsfsosn}", "time", time, "duration", duration,
                                                  "value", value, "confidence"));
}

json_t *jams_annotation(const char *namespace, const char *rules, json_t *observations,
                        json_t *sandbox) {
    return json_pack("{sss{ssssss}soso}", "namespace", namespace, "annotation_metadata",
                     "annotation_tools", "tabrank " TABRANK_VERSION, "annotation_rules", rules,
                     "data_source", "guitar tabs, read by a program", "data", observations,
                     "sandbox", sandbox);
}

json_t *jams_file(const char *artist, const char *title, double duration, json_t *annotations,
                  json_t *sandbox) {
    return json_pack("{s{sososfss}soso}", "file_metadata", "artist",
                     json_string_or_null(artist ? artist : ""), "title",
                     json_string_or_null(title ? title : ""), "duration", duration, "jams_version",
                     "0.3.4", "annotations", annotations, "sandbox", sandbox);
}
