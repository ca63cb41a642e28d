/** The steps on objects and their keys. */
export const OBJECT_HELPERS = String.raw`
def restyleKeys(style: String => String): Reads[JsObject] = Reads.of[JsObject].flatMapResult { obj =>
  val restyled = JsObject(obj.fields.map { case (key, value) => style(key) -> value })
  def collisions = obj.fields.map(_._1).groupBy(style).values.flatMap(_.tail).toSeq
  if (restyled.keys.size == obj.keys.size) JsSuccess(restyled)
  else JsError(collisions.map(key => (__ \ key, Seq(JsonValidationError("error.key.collision", style(key))))))
}

def restyleKeysWith(style: String => String, build: Assembly): Reads[JsObject] =
  Reads.of[JsObject].flatMapResult { obj =>
    val members = obj.fields.toSeq
    build(members.map { case (key, value) => JsSuccess(style(key) -> value) }, members.map(__ \ _._1))
  }

/** Applies the style to these keys alone, in any letter case. */
def onlyFor(keys: Seq[String], style: String => String): String => String = {
  val chosen = keys.map(lowerCase).toSet
  key => if (chosen(lowerCase(key))) style(key) else key
}

def camelCase: String => String = byWords(words => words.head + words.tail.map(capitalized).mkString)

def pascalCase: String => String = byWords(_.map(capitalized).mkString)

def snakeCase: String => String = byWords(_.mkString("_"))

def kebabCase: String => String = byWords(_.mkString("-"))

def constantCase: String => String = byWords(_.mkString("_").toUpperCase(Locale.ROOT))

def lowerCase: String => String = _.toLowerCase(Locale.ROOT)

def upperCase: String => String = _.toUpperCase(Locale.ROOT)

def capitalized(word: String): String = {
  val (first, rest) = word.splitAt(word.offsetByCodePoints(0, 1))
  first.toUpperCase(Locale.ROOT) + rest
}

/** Joins a key's words anew, after its leading underscores. Records repeat their keys, so results are remembered. */
def byWords(join: Seq[String] => String): String => String = {
  val wordBreak = """[-_ ]+|(?<=[\p{Ll}\p{Nd}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})(?!\p{Lu}(s(?!\p{Ll})|v\d))""".r
  val known = new ConcurrentHashMap[String, String]
  def restyle(key: String) = {
    val words = wordBreak.split(key).toSeq.filter(_.nonEmpty).map(_.toLowerCase(Locale.ROOT))
    if (key.codePoints.anyMatch(Character.isLetter(_))) key.takeWhile(_ == '_') + join(words) else key
  }
  key => if (known.containsKey(key) || known.size < 4096) known.computeIfAbsent(key, restyle(_)) else restyle(key)
}

/** Makes an object of members, given the paths that they came from, and settles which keeps a shared key. */
type Assembly = (Seq[JsResult[(String, JsValue)]], Seq[JsPath]) => JsResult[JsObject]

def failOnCollision: Assembly = { (members, paths) =>
  val seen = mutable.Set.empty[String]
  val checked = members.map {
    case JsSuccess((key, _), _) if !seen.add(key) => JsError(JsonValidationError("error.key.collision", key))
    case member                                   => member
  }
  gather(checked, paths).map(JsObject(_))
}

def firstWins: Assembly = { (members, paths) =>
  val seen = mutable.Set.empty[String]
  gather(members, paths).map(all => JsObject(all.filter { case (key, _) => seen.add(key) }))
}

def lastWins: Assembly = (members, paths) => gather(members, paths).map(JsObject(_))

def withoutSkipped(members: Seq[(String, Option[JsValue])]): JsObject =
  JsObject(members.collect { case (key, Some(value)) => key -> value })

def withoutValues(unwanted: JsValue => Boolean): JsValue => JsValue = {
  case obj: JsObject => JsObject(obj.fields.filterNot { case (_, value) => unwanted(value) })
  case other         => other
}

/** Drops the keys that have such a value at any depth, the inner ones first. */
def withoutValuesAnywhere(unwanted: JsValue => Boolean): JsValue => JsValue = {
  case obj: JsObject =>
    val inner = obj.fields.map { case (key, value) => key -> withoutValuesAnywhere(unwanted)(value) }
    JsObject(inner.filterNot { case (_, value) => unwanted(value) })
  case JsArray(items) => JsArray(items.map(withoutValuesAnywhere(unwanted)))
  case other          => other
}

def mergeObjects[A <: JsValue, B <: JsValue](base: Reads[A], other: Reads[B])(
    merge: (JsObject, JsObject) => JsObject
): Reads[JsObject] = both(base, other).flatMap { case (left, right) =>
  Reads(_ => for (a <- left.validate[JsObject]; b <- right.validate[JsObject]) yield merge(a, b))
}

def patchWith[A <: JsValue, B <: JsValue](base: Reads[A], patch: Reads[B]): Reads[JsValue] =
  both(base, patch).flatMap { case (target, changes) => Reads.pure(mergePatch(target, changes)) }

def mergeAppending(base: JsObject, other: JsObject): JsObject =
  mergeLayers(Seq(base, other), appendArrays = true)

/** Lays each object over those before it, at every depth. Unlike a fold of deepMerge, it takes linear time. */
def mergeLayers(layers: Seq[JsObject], appendArrays: Boolean): JsObject =
  JsObject(inGroups(layers.flatMap(_.fields)).map { case (key, values) =>
    val last = values.last
    val alike = values.reverse.takeWhile(kindOf(_) == kindOf(last)).reverse
    key -> (last match {
      case _: JsObject if alike.size > 1 => mergeLayers(alike.map(_.as[JsObject]), appendArrays)
      case _: JsArray if appendArrays    => JsArray(alike.flatMap(childrenOf))
      case _                             => last
    })
  })

/** JSON Merge Patch, RFC 7396. */
def mergePatch(target: JsValue, patch: JsValue): JsValue = patch match {
  case changes: JsObject =>
    val base = target.asOpt[JsObject].getOrElse(Json.obj())
    val changed = changes.fields.map { case (key, value) => key -> mergePatch((base \ key).getOrElse(JsNull), value) }
    JsObject((base.fields ++ changed).filterNot { case (key, _) => changes.value.get(key).contains(JsNull) })
  case _ => patch
}

def toEntries(keyName: String, valueName: String): Reads[JsArray] = Reads.of[JsObject].map { obj =>
  JsArray(obj.fields.map { case (key, value) => Json.obj(keyName -> key, valueName -> value) })
}

/** An array of an object's values, which are objects. Each gets its key as its first field. */
def toRecords(keyName: String): Reads[JsArray] = {
  val taken = JsError(__ \ keyName, JsonValidationError("error.key.collision", keyName))
  eachMember(Reads(_.validate[JsObject].filterNot(taken)(_.keys(keyName))))
    .map(members => JsArray(members.map { case (key, record) => Json.obj(keyName -> key) ++ record }))
}

/** Flattens nested objects into one level, and reads every leaf. */
def flattenKeys[A <: JsValue](separator: String, build: Assembly, leaf: Reads[A]): Reads[JsObject] = {
  def leaves(obj: JsObject, above: List[String]): Seq[(List[String], JsValue)] = obj.fields.toSeq.flatMap {
    case (key, inner: JsObject) if inner.keys.nonEmpty => leaves(inner, above :+ key)
    case (key, value)                                  => Seq((above :+ key, value))
  }
  Reads.of[JsObject].map(leaves(_, Nil)).flatMapResult { found =>
    val members = found.map { case (keys, value) => leaf.reads(value).map(keys.mkString(separator) -> _) }
    build(members, found.map { case (keys, _) => JsPath(keys.map(KeyPathNode(_))) })
  }
}

/** As flattenKeys, and arrays too, with their positions as keys. */
def flattenKeysAndItems[A <: JsValue](separator: String, build: Assembly, leaf: Reads[A]): Reads[JsObject] = {
  def leaves(json: JsValue, above: List[PathNode]): Seq[(List[PathNode], JsValue)] =
    namedChildren(json).flatMap { case (node, child) =>
      if (childrenOf(child).isEmpty) Seq((above :+ node, child)) else leaves(child, above :+ node)
    }
  Reads.of[JsValue].filter(JsonValidationError("error.expected.jsobject"))(isContainer).flatMapResult { json =>
    val found = leaves(json, Nil)
    val members = found.map { case (nodes, value) =>
      leaf.reads(value).map(nodes.map(nameOf).mkString(separator) -> _)
    }
    build(members, found.map { case (nodes, _) => JsPath(nodes) })
  }
}

def nestKeys(separator: String): Reads[JsObject] = nestKeysWith(separator)(obj => obj)

/** An object whose keys are 0, 1, 2 and so on becomes an array. */
def arrayIfNumbered(obj: JsObject): JsValue = {
  val items = (0 until obj.keys.size).flatMap(i => obj.value.get(i.toString))
  if (items.nonEmpty && items.size == obj.keys.size) JsArray(items) else obj
}

/** Splits keys at the separator and nests their values. No key may be the start of another. */
def nestKeysWith[A <: JsValue](separator: String)(make: JsObject => A): Reads[A] = Reads { json =>
  def nest(members: Seq[(List[String], JsValue)]): A = {
    val groups = inGroups(members.map { case (parts, value) => (parts.head, (parts.tail, value)) })
    make(JsObject(groups.map {
      case (key, Seq((Nil, value))) => key -> value
      case (key, inner)             => key -> nest(inner)
    }))
  }
  val leaves, parents = mutable.Set.empty[List[String]]
  def member(key: String, value: JsValue): JsResult[(List[String], JsValue)] = {
    val parts = key.split(Regex.quote(separator), -1).toList
    if (parents(parts) || parts.inits.exists(leaves)) JsError(JsonValidationError("error.key.collision", key))
    else {
      leaves += parts
      parents ++= parts.inits
      JsSuccess((parts, value))
    }
  }
  json.validate[JsObject].map(_.fields.toSeq).flatMap { fields =>
    gather(fields.map { case (key, value) => member(key, value) }, fields.map(__ \ _._1)).map(nest)
  }
}

/** Turns an object of objects inside out. */
def swapLevels: Reads[JsObject] = eachMember(Reads.of[JsObject]).map { columns =>
  val cells = columns.flatMap { case (name, column) => column.fields.map { case (key, cell) => (key, name -> cell) } }
  JsObject(inGroups(cells).map { case (key, row) => key -> JsObject(row) })
}

/** The value is an object of objects that all have the same keys. */
def sameKeysInEach: Reads[JsObject] = eachMember(Reads.of[JsObject]).flatMapResult { columns =>
  val keys = columns.flatMap(_._2.keys).distinct
  val gaps = for ((name, column) <- columns; key <- keys if !column.keys(key)) yield __ \ name \ key
  if (gaps.isEmpty) JsSuccess(JsObject(columns))
  else JsError(gaps.map(_ -> Seq(JsonValidationError("error.path.missing"))))
}
`;
