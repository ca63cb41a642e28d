/** The steps on objects and their keys. */
export const OBJECT_HELPERS = String.raw`
/** Restyles all keys, or only the listed ones in any letter case. */
def renameKeys(
    style: String => String,
    deep: Boolean = true,
    only: Seq[String] = Nil,
    onCollision: OnCollision.Value = OnCollision.Fail
): Reads[JsValue] = {
  val chosen = only.map(lowerCase).toSet
  def restyle(key: String) = if (chosen.isEmpty || chosen(lowerCase(key))) style(key) else key
  def restyleAll(obj: JsObject) =
    assemble(obj.fields.toSeq.map { case (k, v) => (__ \ k, JsSuccess(restyle(k) -> v)) }, onCollision)
  if (deep) Reads(mapObjects(_)(restyleAll)) else onObject(restyleAll)
}

def camelCase(key: String): String = byWords(key)(words => words.head + words.tail.map(capital).mkString)

def pascalCase(key: String): String = byWords(key)(_.map(capital).mkString)

def snakeCase(key: String): String = byWords(key)(_.mkString("_"))

def kebabCase(key: String): String = byWords(key)(_.mkString("-"))

def constantCase(key: String): String = byWords(key)(words => upperCase(words.mkString("_")))

def lowerCase(text: String): String = text.toLowerCase(Locale.ROOT)

def upperCase(text: String): String = text.toUpperCase(Locale.ROOT)

def capital(word: String): String = {
  val (first, rest) = word.splitAt(word.offsetByCodePoints(0, 1))
  upperCase(first) + rest
}

/** Joins a key's words anew. Underscores at its start, as in _id, stay. */
def byWords(key: String)(spell: Seq[String] => String): String = {
  val words = wordBreak.split(key).toSeq.filter(_.nonEmpty).map(lowerCase)
  if (words.isEmpty) key else key.takeWhile(_ == '_') + spell(words)
}

lazy val wordBreak: Regex = """[-_ ]+|(?<=[\p{Ll}\p{Nd}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})""".r

/** Removes keys by their values. Array items stay. */
def dropEmpty(what: JsValue => Boolean = isNull, deep: Boolean = true): Reads[JsValue] = {
  def clean(js: JsValue): JsValue = {
    val children = childrenOf(js).map { case (node, child) => node -> (if (deep) clean(child) else child) }
    withChildren(js, children.filterNot { case (node, child) => node.isInstanceOf[KeyPathNode] && what(child) })
  }
  Reads(js => JsSuccess(clean(js)))
}

def isNull(js: JsValue): Boolean = js == JsNull

def isBlank(js: JsValue): Boolean = js == JsNull || js == JsString("")

def isHollow(js: JsValue): Boolean = isBlank(js) || js == Json.arr() || js == Json.obj()

def mergeObjects(base: Expr, other: Expr, how: (JsValue, JsValue) => JsResult[JsValue]): Reads[JsValue] =
  base.value.flatMap(a => other.value.flatMapResult(how(a, _)))

def deeply(base: JsValue, other: JsValue): JsResult[JsValue] =
  for (a <- base.validate[JsObject]; b <- other.validate[JsObject]) yield a.deepMerge(b)

def shallowly(base: JsValue, other: JsValue): JsResult[JsValue] =
  for (a <- base.validate[JsObject]; b <- other.validate[JsObject]) yield a ++ b

def asPatch(base: JsValue, patch: JsValue): JsResult[JsValue] = JsSuccess(mergePatch(base, patch))

/** JSON Merge Patch, RFC 7396. */
def mergePatch(target: JsValue, patch: JsValue): JsValue = patch match {
  case changes: JsObject =>
    changes.fields.foldLeft(target.asOpt[JsObject].getOrElse(Json.obj())) {
      case (obj, (key, JsNull)) => obj - key
      case (obj, (key, value))  => obj + (key -> mergePatch(obj.value.getOrElse(key, JsNull), value))
    }
  case _ => patch
}

/** An array with one object for each key. With no name for the value, the key joins its fields. */
def toEntries(key: String = "key", value: String = "value"): Reads[JsValue] = onObject { obj =>
  def entry(name: String, member: JsValue): JsResult[JsValue] =
    if (value.nonEmpty) JsSuccess(Json.obj(key -> name, value -> member))
    else member.validate[JsObject].flatMap { own =>
      if (own.keys(key)) keyTaken(__ \ key, key) else JsSuccess(Json.obj(key -> name) ++ own)
    }
  gather(obj.fields.toSeq.map { case (name, member) => under(__ \ name)(entry(name, member)) })
    .map(JsArray(_))
}

/** Flattens nested objects into one level, and runs the steps on every leaf. */
def flattenKeys(
    separator: String = ".",
    onCollision: OnCollision.Value = OnCollision.Fail,
    steps: Step = Reads.of[JsValue]
): Reads[JsValue] = {
  def leaves(obj: JsObject, above: List[String]): Seq[(JsPath, JsResult[(String, JsValue)])] =
    obj.fields.toSeq.flatMap {
      case (key, inner: JsObject) if inner.keys.nonEmpty => leaves(inner, above :+ key)
      case (key, leaf) =>
        val keys = above :+ key
        Seq(JsPath(keys.map(KeyPathNode(_))) -> steps.reads(leaf).map(keys.mkString(separator) -> _))
    }
  onObject(obj => assemble(leaves(obj, Nil), onCollision))
}

/** Splits keys at the separator and nests their values. No key may be the start of another. */
def nestKeys(separator: String = "."): Reads[JsValue] = onObject { obj =>
  val leaves, parents = mutable.Set.empty[Seq[String]]
  gather(obj.fields.toSeq.map { case (key, value) =>
    val parts = pieces(key, separator)
    if (parents(parts) || parts.inits.exists(leaves)) keyTaken(__ \ key, key)
    else {
      leaves += parts
      parents ++= parts.inits
      JsSuccess(JsPath(parts.toList.map(KeyPathNode(_))) -> value)
    }
  }).map(branches => JsPath.createObj(branches: _*))
}

/** Turns an object of objects inside out. */
def swapLevels(onMissing: OnError.Value = OnError.Fail): Reads[JsValue] = onObject { obj =>
  forChildren(obj)((_, column) => column.validate[JsObject]).flatMap { objects =>
    val columns = obj.keys.toSeq.zip(objects)
    val keys = objects.flatMap(_.keys).distinct
    val gaps = for ((name, column) <- columns; key <- keys if !column.keys(key)) yield __ \ name \ key
    def row(key: String) = columns.flatMap { case (name, column) => column.value.get(key).map(name -> _) }
    if (gaps.nonEmpty && onMissing == OnError.Fail)
      JsError(gaps.map(_ -> Seq(JsonValidationError("error.path.missing"))))
    else JsSuccess(JsObject(keys.map(key => key -> JsObject(row(key)))))
  }
}
`;
