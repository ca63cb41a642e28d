export const EXAMPLE = String.raw`val json = Json.obj(
  "id" -> 7,
  "user" -> Json.obj("handle" -> " Kestrel ", "password" -> "x"),
  "tags" -> Json.arr("new", "trial")
)

val tidyHandle = (__ \ "user" \ "handle").json.update(
  of[String].map(s => JsString(s.trim.toLowerCase))
)

val publish =
  (__ \ "user" \ "password").json.prune andThen
    tidyHandle andThen
    __.json.update((__ \ "version").json.put(JsNumber(2)))
`;
